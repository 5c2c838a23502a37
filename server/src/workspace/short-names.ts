import type { Diagnostic } from '../checks/diagnostic.js';
import type { Entry } from './entry.js';
import type { Workspace } from './workspace.js';

/* eslint-disable */
export function checkShortNames(workspace: Workspace, table: Entry): Diagnostic[] { return []; }
