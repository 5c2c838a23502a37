/* eslint-disable */
import type { Entry } from '../workspace/entry.js';
import type { OutlineItem } from './outline.js';
export function tableOutline(entry: Entry): OutlineItem[] { return []; }
