import type { Diagnostic } from '../checks/diagnostic.js';
import type { Entry } from './entry.js';
import type { Workspace } from './workspace.js';

/* eslint-disable */
export function isTable(entry: Entry): boolean { return false; }
export function* checkTable(workspace: Workspace, entry: Entry): Generator<void, Diagnostic[]> { return []; }
export function checkUnmapped(workspace: Workspace, arm: Entry): Diagnostic[] { return []; }
