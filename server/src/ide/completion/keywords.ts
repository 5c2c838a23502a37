// The keywords that can come next. The parser is tried with each, so the list is the grammar's own.
import { enclosing, type Name } from '../../syntax/ast.js';
import { ExpressCursor } from '../../syntax/express-cursor.js';
import { parseUnitNode, Token, vocabulary } from '../../syntax/generated/parser.js';
import type { LexedToken } from '../../syntax/lexer.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { NO_WORD, TokenBuffer } from '../../syntax/tokens.js';
import { KEYWORDS } from '../../syntax/words.js';

const DECLARATIONS = ['ENTITY', 'TYPE', 'FUNCTION', 'PROCEDURE', 'RULE', 'SUBTYPE_CONSTRAINT'];

/** Tells whether the parser takes the last token without a fault at it. */
class Probe extends ExpressCursor {
  private isTaken = false;
  private isRefused = false;

  get accepts(): boolean {
    return this.isTaken && !this.isRefused;
  }

  override expect(kind: number): void {
    this.isTaken ||= this.isAtLast && this.kind === kind;
    super.expect(kind);
  }

  override take(): string {
    this.isTaken ||= this.isAtLast;
    return super.take();
  }

  protected override report(): void {
    this.isRefused ||= this.isAtLast;
  }

  private get isAtLast(): boolean {
    return this.index === this.tokens.count - 1;
  }
}

/** After the tokens of a unit so far. `name` is the placeholder, where a name can stand there too. */
export function keywordsAt(before: readonly LexedToken[], name: Name | undefined): string[] {
  const previous = before.at(-1)!;
  if (previous.kind === Token['.'] || previous.kind === Token['\\']) return [];
  const tokens = new TokenBuffer();
  for (const { kind, start, end } of before) tokens.push(kind, start, end, NO_WORD);
  tokens.push(Token.EOF, previous.end, previous.end, NO_WORD);
  const accepted = [...KEYWORDS.values()].filter((kind) => {
    tokens.kinds[before.length] = kind;
    const probe = new Probe('', tokens);
    parseUnitNode(probe);
    return probe.accepts;
  });
  return accepted.map((kind) => vocabulary.spellings[kind]).filter((keyword) => !name || hasMeaningAt(keyword, name));
}

/** The grammar allows some keywords in more places than the language does. */
function hasMeaningAt(keyword: string, name: Name): boolean {
  const declaration = enclosing(name, 'EntityDecl', 'TypeDecl', 'ConstantDecl', 'FunctionDecl', 'ProcedureDecl');
  switch (keyword) {
    case 'SELF': return declaration?.$type === 'EntityDecl' || declaration?.$type === 'TypeDecl';
    case 'ESCAPE': case 'SKIP': return enclosing(name, 'RepeatStatement') !== undefined;
    case 'RETURN': return declaration !== undefined;
    case 'GENERIC': case 'GENERIC_ENTITY': case 'AGGREGATE':
      if (declaration?.$type === 'EntityDecl') return declaration.abstract;
      return declaration?.$type !== 'TypeDecl' && declaration?.$type !== 'ConstantDecl';
    default: return true;
  }
}

/** Between declarations, in the order of `schema_body`. */
export function topLevelKeywords(file: SourceFile, offset: number): string[] {
  const units = file.schemaAt(offset)?.units ?? [];
  const before = units.flatMap(({ node, start }) => (node && start < offset ? [node.$type] : []));
  if (before.length === 0 || before.includes('SchemaEnd')) return ['SCHEMA'];
  const isAtTop = before.every((type) => type === 'SchemaHead' || type === 'InterfaceSpec');
  const hasConstants = units.some(({ node, start }) => node?.$type === 'ConstantBlock' && start !== offset);
  const isClosed = units.some(({ node, start }) => node?.$type === 'SchemaEnd' && start !== offset);
  return [
    ...(isAtTop ? ['USE', 'REFERENCE'] : []),
    ...(isAtTop && !hasConstants ? ['CONSTANT'] : []),
    ...DECLARATIONS,
    ...(isClosed ? [] : ['END_SCHEMA']),
  ];
}
