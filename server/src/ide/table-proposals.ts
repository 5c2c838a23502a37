// What completion offers in a table, before it is known which text it replaces.
import { typeOfSymbol } from '../model/declared-types.js';
import { type Attribute, type Declaration, kindName } from '../model/symbols.js';
import { typeName } from '../model/types.js';
import type { Completion } from './proposals.js';

export type Proposal = Omit<Completion, 'start' | 'end'>;

export function declarationProposal(declaration: Declaration, rank: number): Proposal {
  const name = kindName(declaration);
  const kind =
    name === 'select' || name === 'enumeration'
      ? name
      : declaration.kind === 'procedure'
        ? 'function'
        : declaration.kind;
  return { label: declaration.name.text, kind, detail: declaration.schema.name.text, rank };
}

export function attributeProposal(attribute: Attribute, rank: number, label = attribute.name.text): Proposal {
  return { label, kind: 'attribute', detail: typeName(typeOfSymbol(attribute)), rank };
}

/** The first of each label. */
export function distinct(proposals: readonly Proposal[]): Proposal[] {
  const labels = new Set<string>();
  return proposals.filter(({ label }) => !labels.has(label) && labels.add(label));
}
