/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { Entry } from '../workspace/entry.js';
import type { Diagnostic } from '../checks/diagnostic.js';
import type { Fix } from './proposals.js';
export function tableFixes(workspace: Workspace, entry: Entry, diagnostic: Diagnostic): Fix[] { return []; }
