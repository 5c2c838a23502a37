import { Lexer } from './lexer.js';
import { layOutSchemas, type SchemaText } from './schema-layout.js';
import { readUnit } from './splitter.js';
import { lastAtOrBefore, type Span, TextFile } from './text.js';
import { type SyntaxFault, TokenBuffer } from './tokens.js';
import { Unit } from './unit.js';

/** How far an edit reaches. Each includes those before it. */
export const enum Change {
  /** White space, remarks, WHERE rules, the bodies of algorithms: nothing that another unit can see. */
  Bodies,
  Signatures,
}

const sharedTokens = new TokenBuffer();

/** A parsed EXPRESS file. An update parses only the units whose text has changed. */
export class SourceFile extends TextFile {
  units: readonly Unit[] = [];
  schemas: readonly SchemaText[] = [];
  /** Those that belong to no unit. */
  faults: readonly SyntaxFault[] = [];
  /** Words that an unclosed remark hides. */
  hiddenWords: readonly string[] = [];
  private foundRemarks?: Span[];

  constructor(path: string, text: string) {
    super(path);
    this.update(text);
  }

  update(text: string): Change {
    const before = {
      text: this.text,
      units: this.units,
      starts: this.units.map((unit) => unit.start),
      hidden: this.hiddenWords,
    };
    const lexer = new Lexer(text, 0, sharedTokens);
    const faults: SyntaxFault[] = [];
    this.units = this.split(lexer, new ReusableUnits(before.text, text, before.units), faults);
    this.setText(text);
    this.foundRemarks = undefined;
    const { unclosedRemark } = lexer;
    this.hiddenWords =
      unclosedRemark === undefined
        ? []
        : (text
            .slice(unclosedRemark)
            .toLowerCase()
            .match(/[a-z]\w*/g) ?? []);
    const layout = layOutSchemas(this, unclosedRemark !== undefined);
    this.schemas = layout.schemas;
    // The repair of a stray '*)' also takes away the '(*' that ends a printed fragment.
    const repaired = new Set(
      faults.flatMap((fault) => fault.repair?.replacements.slice(1).map(({ start }) => start) ?? []),
    );
    this.faults = [...faults.filter((fault) => !repaired.has(fault.start)), ...layout.faults];

    const kept = new Set(before.units.length > 0 ? this.units : []);
    for (const unit of before.units) unit.isStale = !kept.has(unit);
    const sameSignatures =
      before.units.length === this.units.length &&
      this.units.every((unit, index) => {
        const old = before.units[index];
        return (
          unit === old ||
          (unit.signatureLength === old.signatureLength &&
            unit.hasBrokenSignature === old.hasBrokenSignature &&
            text.startsWith(
              before.text.slice(before.starts[index], before.starts[index] + old.signatureLength),
              unit.start,
            ))
        );
      });
    return sameSignatures && before.hidden.join() === this.hiddenWords.join() ? Change.Bodies : Change.Signatures;
  }

  /** The unit that holds an offset, or ends at it. */
  unitAt(offset: number): Unit | undefined {
    const unit: Unit | undefined = this.units[lastAtOrBefore(this.units, offset, ({ start }) => start)];
    return unit && unit.start <= offset && offset <= unit.end ? unit : undefined;
  }

  /** The last schema that starts at or before an offset, or else the first. */
  schemaAt(offset: number): SchemaText | undefined {
    return this.schemas[lastAtOrBefore(this.schemas, offset, ({ units }) => units[0].start)];
  }

  /** All its remarks, in order, with their brackets. */
  get remarks(): readonly Span[] {
    if (this.foundRemarks) return this.foundRemarks;
    const lexer = new Lexer(this.text, 0, sharedTokens);
    lexer.remarks = [];
    for (const unit of [...this.units, undefined]) {
      sharedTokens.count = 0;
      lexer.skipTrivia();
      if (!unit) break;
      if (/--|\(\*/.test(this.text.slice(unit.start, unit.end))) while (lexer.offset < unit.end) lexer.next();
      lexer.offset = unit.end;
    }
    return (this.foundRemarks = lexer.remarks);
  }

  private split(lexer: Lexer, reusable: ReusableUnits, faults: SyntaxFault[]): Unit[] {
    const units: Unit[] = [];
    for (;;) {
      lexer.tokens.count = 0;
      lexer.faults = faults;
      if (!lexer.skipTrivia()) return units;
      const start = lexer.offset;
      let unit = reusable.untouchedAt(start);
      if (!unit) {
        lexer.faults = [];
        const closesItself = readUnit(lexer);
        unit =
          (closesItself ? reusable.withText(start, lexer.offset) : undefined) ??
          new Unit(this, start, lexer, closesItself);
      }
      unit.start = start;
      units.push(unit);
      lexer.offset = unit.end;
    }
  }
}

/** The sound units of the text before an edit, each handed out once. A faulty unit is always read again. */
class ReusableUnits {
  private readonly byStart = new Map<number, Unit>();
  private readonly byText = new Map<string, Unit>();

  constructor(
    oldText: string,
    private readonly text: string,
    units: readonly Unit[],
  ) {
    const shorter = Math.min(oldText.length, text.length);
    const prefix = commonLength(shorter, (from, to) => oldText.slice(from, to) === text.slice(from, to));
    const suffix = commonLength(
      shorter - prefix,
      (from, to) =>
        oldText.slice(oldText.length - to, oldText.length - from) === text.slice(text.length - to, text.length - from),
    );
    for (const unit of units) {
      if (!unit.closesItself || unit.faults.length > 0) continue;
      if (unit.end <= prefix) this.byStart.set(unit.start, unit);
      else if (unit.start >= oldText.length - suffix) this.byStart.set(unit.start + text.length - oldText.length, unit);
      else this.byText.set(oldText.slice(unit.start, unit.end), unit);
    }
  }

  untouchedAt(start: number): Unit | undefined {
    return this.byStart.get(start);
  }

  withText(start: number, end: number): Unit | undefined {
    if (this.byText.size === 0) return undefined;
    const text = this.text.slice(start, end);
    const unit = this.byText.get(text);
    this.byText.delete(text);
    return unit;
  }
}

/** How many characters two texts share, given a test of a range of them. Whole ranges compare far faster. */
function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 16; step >= 1; step >>= 4) {
    while (length + step <= limit && agree(length, length + step)) length += step;
  }
  return length;
}
