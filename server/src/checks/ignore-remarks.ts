// `-- step-express-ignore: code` silences a code for the declaration that it stands in or before.
import { contentOf } from '../syntax/remarks.js';
import type { SourceFile } from '../syntax/source-file.js';
import type { Span } from '../syntax/text.js';
import type { Unit } from '../syntax/unit.js';
import { CODES, isCode } from './catalogue.js';
import { type Diagnostic, diagnosticAt } from './diagnostic.js';
import { nearMiss } from './near-miss.js';

const MARKER = 'step-express-ignore';

export function applyIgnoreRemarks(file: SourceFile, diagnostics: Diagnostic[]): Diagnostic[] {
  if (!file.text.includes(MARKER)) return diagnostics;
  let kept = diagnostics;
  for (const remark of file.remarks) {
    const codes = /^\s*step-express-ignore:\s*([\w-]+(?:\s*,\s*[\w-]+)*)/.exec(contentOf(file.text, remark).body)?.[1];
    const unit = codes === undefined ? undefined : unitFor(file, remark);
    for (const code of codes?.split(/\s*,\s*/) ?? []) {
      if (!isCode(code)) kept = [...kept, unknownCode(file, remark, code)];
      else if (unit)
        kept = kept.filter((found) => found.code !== code || found.start < unit.start || found.start >= unit.end);
    }
  }
  return kept;
}

/** A remark on the line where a declaration ends still stands in it. */
function unitFor(file: SourceFile, remark: Span): Unit | undefined {
  const lineStart = file.lineStarts[file.positionAt(remark.start).line];
  const before = file.units.findLast(({ start }) => start < remark.start);
  return before && before.end > lineStart ? before : file.units.find(({ start }) => start > remark.start);
}

function unknownCode(file: SourceFile, remark: Span, code: string): Diagnostic {
  const start = file.text.indexOf(code, file.text.indexOf(MARKER, remark.start) + MARKER.length);
  const meant = nearMiss(code, CODES);
  const message = `There is no diagnostic code '${code}'${meant ? `. Did you mean '${meant}'?` : ''}`;
  return diagnosticAt({ file, start, end: start + code.length }, 'unknown-code', message);
}
