/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { Entry } from '../workspace/entry.js';
import type { Occurrence } from './occurrences.js';
export function tableOccurrences(workspace: Workspace, entry: Entry): Occurrence[] { return []; }
