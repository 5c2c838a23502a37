/* eslint-disable */
import type { Workspace } from '../workspace/workspace.js';
import type { Entry } from '../workspace/entry.js';
import type { SourceSymbol } from '../model/symbols.js';
import type { Hover } from './hover.js';
export function mappingDetails(workspace: Workspace, symbol: SourceSymbol): string[] { return []; }
export function operatorHover(workspace: Workspace, entry: Entry, offset: number): Hover | undefined { return undefined; }
