import type { Diagnostic } from '../checks/diagnostic.js';
import type { Location } from '../syntax/text.js';
import { shownPath } from './arguments.js';

export interface Report {
  /** Those checked, without libraries. */
  files: number;
  diagnostics: Diagnostic[];
}

/** Lines and columns count from 1. The end is the column after the last character. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

const shownPaths = new Map<string, string>();

export function placeOf({ file, start, end }: Location): Place {
  const [from, to] = [file.positionAt(start), file.positionAt(end)];
  if (!shownPaths.has(file.path)) shownPaths.set(file.path, shownPath(file.path));
  return {
    file: shownPaths.get(file.path)!,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

/** A file's text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** `file:line:column` */
export function shownPlace(location: Location): string {
  const { file, line, column } = placeOf(location);
  return `${printable(file)}:${line}:${column}`;
}
