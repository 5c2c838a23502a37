import type { CodeGroups } from './catalogue.js';

export const ANNEX_CODES = {} as const satisfies CodeGroups;
