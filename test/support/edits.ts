// Applies what a rename or a fix proposes, as an editor would.
import { expect } from 'vitest';
import { editsByPath } from '../../server/src/ide/edits';
import { applyReplacements } from '../../server/src/syntax/text';

/** Puts the edited texts into buffers, and returns the way back. */
export function applyEdits(workspace, edits) {
  const changes = [...editsByPath(edits)].map(([path, replacements]) => {
    const sorted = replacements.toSorted((a, b) => a.start - b.start);
    expect(sorted.filter(({ start }, index) => start < (sorted[index - 1]?.end ?? 0)).length, 'overlaps').toBe(0);
    const before = workspace.entry(path).textFile.text;
    return { path, before, after: applyReplacements(before, replacements) };
  });
  for (const { path, after } of changes) workspace.setBuffer(path, after);
  return () => changes.forEach(({ path, before }) => workspace.setBuffer(path, before));
}

/** One schema for each key, each in a file of its name. */
export function schemas(bodies) {
  return Object.fromEntries(Object.entries(bodies).map(([path, body]) => (
    [`${path}.exp`, `SCHEMA ${path.split('/').at(-1)};\n${body}\nEND_SCHEMA;\n`])));
}
