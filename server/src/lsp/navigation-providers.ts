import type { WorkspaceSymbolProvider } from 'langium/lsp';
import { type DocumentSymbol, type LocationLink, SymbolKind } from 'vscode-languageserver';
import { foldsOf } from '../ide/folding.js';
import { hoverAt } from '../ide/hover.js';
import { definitionsOf, isDeclaring, referencesTo } from '../ide/navigation.js';
import { occurrenceAt } from '../ide/occurrences.js';
import { type OutlineItem, type OutlineKind, outlineOf } from '../ide/outline.js';
import { findSymbols } from '../ide/workspace-symbols.js';
import type { Location, TextFile } from '../syntax/text.js';
import { toLocation, toLocationLink, toRange } from './conversions.js';
import type { Providers, SharedServices } from './services.js';

export const SYMBOL_KINDS: Record<OutlineKind, SymbolKind> = {
  schema: SymbolKind.Module,
  entity: SymbolKind.Class,
  type: SymbolKind.TypeParameter,
  select: SymbolKind.Interface,
  enumeration: SymbolKind.Enum,
  item: SymbolKind.EnumMember,
  attribute: SymbolKind.Field,
  function: SymbolKind.Function,
  rule: SymbolKind.Event,
  constant: SymbolKind.Constant,
  constraint: SymbolKind.Operator,
  label: SymbolKind.Key,
};

function toDocumentSymbol(file: TextFile, item: OutlineItem): DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail || undefined,
    kind: SYMBOL_KINDS[item.kind],
    range: toRange(file, item),
    selectionRange: toRange(file, item.nameSpan),
    children: item.children.map((child) => toDocumentSymbol(file, child)),
  };
}

/** Langium's providers are typed for links only, but a client that does not know them must get plain locations. */
export function toTargets(
  targets: Location[],
  origin: Location | undefined,
  knowsLinks: boolean | undefined,
): LocationLink[] {
  return knowsLinks
    ? targets.map((target) => toLocationLink(target, origin))
    : (targets.map(toLocation) as unknown as LocationLink[]);
}

export const navigationProviders: Providers = {
  DefinitionProvider: ({
    shared: {
      express: { Requests },
    },
  }) => ({
    getDefinition: (_, params) =>
      Requests.at(params, (workspace, entry, offset) => {
        const occurrence = occurrenceAt(workspace, entry, offset);
        return (
          occurrence &&
          toTargets(definitionsOf(occurrence), occurrence, Requests.capabilities.textDocument?.definition?.linkSupport)
        );
      }),
  }),
  ReferencesProvider: ({
    shared: {
      express: { Requests },
    },
  }) => ({
    findReferences: async (_, params) =>
      (await Requests.at(params, (workspace, entry, offset) => {
        const [symbol] = occurrenceAt(workspace, entry, offset)?.symbols ?? [];
        const found = symbol ? referencesTo(workspace, symbol) : [];
        return found
          .filter((occurrence) => params.context.includeDeclaration || !isDeclaring(occurrence))
          .map(toLocation);
      })) ?? [],
  }),
  HoverProvider: ({
    shared: {
      express: { Requests },
    },
  }) => ({
    getHoverContent: (_, params) =>
      Requests.at(params, (workspace, entry, offset) => {
        const hover = hoverAt(workspace, entry, offset);
        return (
          hover && {
            contents: { kind: 'markdown' as const, value: hover.markdown },
            range: toRange(entry.textFile, hover),
          }
        );
      }),
  }),
  DocumentSymbolProvider: ({
    shared: {
      express: { Requests },
    },
  }) => ({
    getSymbols: async ({ uri }) =>
      (await Requests.inFile(uri, (_, entry) =>
        outlineOf(entry).map((item) => toDocumentSymbol(entry.textFile, item)),
      )) ?? [],
  }),
  FoldingRangeProvider: ({
    shared: {
      express: { Requests },
    },
  }) => ({ getFoldingRanges: async ({ uri }) => (await Requests.inFile(uri, (_, entry) => foldsOf(entry))) ?? [] }),
};

export function workspaceSymbolProvider({ express: { Requests } }: SharedServices): WorkspaceSymbolProvider {
  return {
    getSymbols: ({ query }) =>
      Requests.answer((workspace) =>
        findSymbols(workspace, query).map((symbol) => ({
          name: symbol.name,
          kind: SYMBOL_KINDS[symbol.kind],
          containerName: symbol.container,
          location: toLocation(symbol),
        })),
      ),
  };
}
