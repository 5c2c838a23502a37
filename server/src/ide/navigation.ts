// Go to definition, and find references.
import { originOf } from '../model/attributes.js';
import type { AnySymbol, SourceSymbol } from '../model/symbols.js';
import { parentOf } from '../syntax/ast.js';
import type { Location, Span } from '../syntax/text.js';
import { locationOf } from '../syntax/unit.js';
import type { Entry } from '../workspace/entry.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Occurrence, occurrencesIn } from './occurrences.js';

export function sourceSymbols({ symbols }: Occurrence): SourceSymbol[] {
  return symbols.filter((symbol) => symbol.kind !== 'builtin');
}

export function definitionsOf(occurrence: Occurrence): Location[] {
  return sourceSymbols(occurrence).map(({ name }) => locationOf(name));
}

/** An attribute is the same as its redeclarations. */
export function isSameSymbol(a: AnySymbol, b: AnySymbol): boolean {
  if (a.kind === 'builtin' || b.kind === 'builtin') return a === b;
  return a.kind === 'attribute' && b.kind === 'attribute' ? originOf(a).name === originOf(b).name : a.name === b.name;
}

export function isDeclaring({ code, symbols }: Occurrence): boolean {
  return symbols.some((symbol) => symbol.kind !== 'builtin' && symbol.name === code?.name);
}

/** The name that an occurrence gives its symbol by AS or RENAMED. */
function newNameAt({ code }: Occurrence): string | undefined {
  const parent = code && parentOf(code.name);
  return (parent?.$type === 'InterfaceItem' ? parent.alias : parent?.$type === 'AttributeHead' ? parent.renamed : undefined)?.key;
}

/** Finds a name also where literals joined by + split it. */
function patternFor(key: string): RegExp {
  return new RegExp([...key.replace(/\W/g, '.')].join("(?:'\\s*\\+\\s*')?"), 'i');
}

/** Every occurrence of a symbol in these files, under all the names it is given. Only likely text is analysed. */
export function referencesTo(workspace: Workspace, symbol: AnySymbol, entries = workspace.allEntries): Occurrence[] {
  const origin = symbol.kind === 'attribute' ? originOf(symbol) : symbol;
  const keys = new Set([origin, symbol].map((named) => (named.kind === 'builtin' ? named.text.toLowerCase() : named.name.key)));
  const home = origin.kind === 'variable' || origin.kind === 'label' ? locationOf(origin.name).file.path : undefined;
  const found: Occurrence[] = [];
  for (const key of keys) {
    const pattern = patternFor(key);
    for (const entry of entries) {
      const { text } = entry.textFile;
      if ((home !== undefined && entry.path !== home) || !pattern.test(text)) continue;
      for (const occurrence of occurrencesIn(workspace, entry, ({ start, end }: Span) => pattern.test(text.slice(start, end)))) {
        if (occurrence.key !== key || !occurrence.symbols.some((other) => isSameSymbol(other, symbol))) continue;
        found.push(occurrence);
        keys.add(newNameAt(occurrence) ?? key);
      }
    }
  }
  return found.sort((a, b) => (a.file.path === b.file.path ? a.start - b.start : a.file.path < b.file.path ? -1 : 1));
}

/** The occurrences in its own file of what an occurrence names. */
export function occurrencesBeside(workspace: Workspace, entry: Entry, { symbols, key }: Occurrence): Occurrence[] {
  const pattern = patternFor(key);
  const { text } = entry.textFile;
  return occurrencesIn(workspace, entry, ({ start, end }) => pattern.test(text.slice(start, end)))
    .filter((other) => other.symbols.some((symbol) => isSameSymbol(symbol, symbols[0])));
}
