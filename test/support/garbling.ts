// Seeded changes to the files of examples/, for property tests. `npm run fuzz` runs these for far longer.
import fs from 'node:fs';
import fc from 'fast-check';

export const EXAMPLES = new Map(
  fs
    .readdirSync('examples', { recursive: true })
    .filter((name) => /\.(exp|expmap|xml|yaml|json)$/.test(name))
    .sort()
    .map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(`examples/${name}`, 'utf8')]),
);

const COPIES = 'copies/';
/** Each example, and a copy of it in another folder, which does not exist at first. */
export const NAMES = [...EXAMPLES.keys()].flatMap((name) => [name, COPIES + name]);

/** `npm run fuzz` multiplies the number of runs, and `STEP_EXPRESS_SEED` chooses others. */
export function propertyRuns(quick) {
  return {
    seed: Number(process.env.STEP_EXPRESS_SEED ?? 10303),
    numRuns: quick * (import.meta.env.MODE === 'fuzz' ? 50 : 1),
  };
}

const ALL_TEXT = [...EXAMPLES.values()].join('\n');
const WORDS = [...new Set(ALL_TEXT.match(/\w+/g))];
const FRAGMENTS = [
  ...'()[]{}<>\'"\\.,;:=|*&#%?!-/\n\r\t\0‘’–а😀',
  '(*',
  '*)',
  '--',
  ':=',
  '<*',
  '->',
  '<=',
  '=>',
  '&lt;',
  '\r\n',
  ' AS x',
  'SELF\\',
  '<<express:',
  'END_SCHEMA;',
  'SCHEMA x;',
  'ENTITY ',
  'FUNCTION f : INTEGER;',
  'END_ENTITY;',
  'WHERE ',
  'QUERY(x <* ',
  '5.1.9 ',
  '</ae>',
  '- ',
  '*a',
];

const anywhere = fc.noBias(fc.nat(1_000_000));

export const garble = fc.record({
  kind: fc.constantFrom(
    'word',
    'word',
    'word',
    'insert',
    'insert',
    'cut',
    'drop line',
    'copy line',
    'splice',
    'truncate',
    'restore',
  ),
  at: anywhere,
  other: anywhere,
});

export function garbled(text, { kind, at, other }) {
  const offset = at % (text.length + 1);
  const put = (start, end, inserted) => text.slice(0, start) + inserted + text.slice(end);
  const [lineStart, lineEnd] = [text.lastIndexOf('\n', offset - 1) + 1, text.indexOf('\n', offset) + 1 || text.length];
  const word = [...text.matchAll(/\w+/g)].find(({ index }) => index >= offset);
  switch (kind) {
    case 'word':
      return word ? put(word.index, word.index + word[0].length, WORDS[other % WORDS.length]) : text;
    case 'insert':
      return put(offset, offset, FRAGMENTS[other % FRAGMENTS.length]);
    case 'cut':
      return put(offset, offset + (other % 40), '');
    case 'drop line':
      return put(lineStart, lineEnd, '');
    case 'copy line':
      return put(lineStart, lineStart, text.slice(lineStart, lineEnd));
    case 'splice':
      return put(offset, offset, ALL_TEXT.substr(other % ALL_TEXT.length, other % 300));
    case 'truncate':
      return text.slice(0, offset);
    default:
      return text;
  }
}

/** One thing that a user does to one file. Most of them go to few files, so that they meet. */
export const step = fc.record({
  name: fc.noBias(
    fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...[...EXAMPLES.keys()].filter((name) => name.endsWith('.exp'))) },
      { weight: 1, arbitrary: fc.constantFrom(...NAMES) },
    ),
  ),
  action: fc.constantFrom('type', 'type', 'type', 'type', 'save', 'save', 'close', 'delete'),
  garble,
  pause: anywhere,
});

/** `text` is undefined for a file that does not exist. */
export function textAfter({ name, garble: change }, text) {
  const original = EXAMPLES.get(name.replace(COPIES, ''));
  return text === undefined || change.kind === 'restore' ? original : garbled(text, change);
}
