/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { SourceSymbol } from '../model/symbols.js';
export function annexDetails(workspace: Workspace, symbol: SourceSymbol): string[] { return []; }
