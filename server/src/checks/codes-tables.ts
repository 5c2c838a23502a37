import type { CodeGroups } from './catalogue.js';

export const TABLE_CODES = {} as const satisfies CodeGroups;
