import { styleText } from 'node:util';
import type { Diagnostic } from '../checks/diagnostic.js';
import { counted } from '../checks/wording.js';
import { printable, type Report, shownPlace } from './report.js';

const COLOURS = { error: 'red', warning: 'yellow', hint: 'cyan' } as const;
/** Long forms have lines of thousands of characters. */
const WIDEST_EXCERPT = 140;

function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

function excerpt({ file, start, end, severity }: Diagnostic): string {
  const line = file.lineSpan(file.positionAt(start).line);
  if (line.start === line.end) return '';
  const from = line.end - line.start > WIDEST_EXCERPT ? Math.max(line.start, start - 40) : line.start;
  const to = Math.min(line.end, from + WIDEST_EXCERPT);
  const lead = from > line.start ? '…' : '';
  const underline =
    ' '.repeat(lead.length + start - from) +
    paint(COLOURS[severity], '^'.repeat(Math.max(Math.min(end, to) - start, 1)));
  return `  ${lead}${printable(file.text.slice(from, to))}${to < line.end ? '…' : ''}\n  ${underline}\n`;
}

function describe(diagnostic: Diagnostic): string {
  const { severity, code, message, related = [] } = diagnostic;
  const [where, ...elsewhere] = [diagnostic, ...related].map(shownPlace);
  const head = `${paint('bold', where)}: ${paint(COLOURS[severity], severity)}: ${printable(message)} ${paint('dim', `[${code}]`)}`;
  const notes = related.map((note, index) => `  ${paint('dim', `${elsewhere[index]}: ${printable(note.message)}`)}\n`);
  return `${head}\n${excerpt(diagnostic)}${notes.join('')}\n`;
}

export function textReport({ files, diagnostics }: Report): string {
  const counts = Object.keys(COLOURS).map((severity) =>
    counted(diagnostics.filter((found) => found.severity === severity).length, severity),
  );
  return `${diagnostics.map(describe).join('')}Checked ${counted(files, 'file')}: ${counts.join(', ')}.\n`;
}
