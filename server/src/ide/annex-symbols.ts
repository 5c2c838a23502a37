/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { WorkspaceSymbol } from './workspace-symbols.js';
export function shortNameSymbols(workspace: Workspace): WorkspaceSymbol[] { return []; }
