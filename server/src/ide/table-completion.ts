/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { Entry } from '../workspace/entry.js';
import type { Completion } from './proposals.js';
export function tableCompletions(workspace: Workspace, entry: Entry, offset: number): Completion[] { return []; }
