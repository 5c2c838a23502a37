import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyReplacements } from '../../server/src/syntax/text';
import { diagnoseNow } from '../../server/src/workspace/diagnostics';
import { CORPUS, corpusWorkspace, describeCorpus } from '../support/corpus';
import { descendants, MUTATIONS, STRANGER } from './mutations';

const SEED = 10303;
const EACH_KIND = Number(process.env.STEP_EXPRESS_MUTANTS ?? 6);

/** Seeds one fault at a time. It is found if it adds exactly one error or warning, on its own line. */
function seedFaults(workspace, entries) {
  const serious = (entry) => diagnoseNow(workspace, entry).filter(({ severity }) => severity !== 'hint');
  const sites = Object.fromEntries(Object.keys(MUTATIONS).map((kind) => [kind, []]));
  for (const entry of entries) {
    workspace.setBuffer(
      entry.path,
      entry.source.text.replace(/^\s*END_SCHEMA/im, `\nENTITY ${STRANGER}; END_ENTITY;$&`),
    );
    const known = serious(entry);
    const base = { entry, text: entry.source.text, known: known.length };
    for (const { node: root, start: origin, end } of entry.source.units) {
      if (known.some(({ start }) => origin <= start && start < end)) continue;
      for (const node of descendants(root)) {
        for (const [kind, mutate] of Object.entries(MUTATIONS)) {
          const change = mutate(node);
          if (change)
            sites[kind].push({
              ...base,
              change: { ...change, start: origin + change.start, end: origin + change.end },
              from: origin + node.$start,
            });
        }
      }
    }
    workspace.closeBuffer(entry.path);
  }
  return Object.entries(sites)
    .filter(([, found]) => found.length > 0)
    .flatMap(([kind, found]) =>
      fc.sample(fc.noBias(fc.nat(found.length - 1)), { seed: SEED, numRuns: EACH_KIND }).map((index) => {
        const { entry, text, known, change, from } = found[index];
        workspace.setBuffer(entry.path, applyReplacements(text, [change]));
        const lineOf = (offset) => entry.source.positionAt(offset).line + 1;
        const after = serious(entry);
        // A call or an operator that the change spoils may start on a line before it.
        const onItsLine = after.some(({ start }) => lineOf(start) === lineOf(change.start) || start === from);
        const place = `${kind} at ${entry.path.slice(CORPUS.length)}:${lineOf(change.start)}, ${after.length - known} added`;
        workspace.closeBuffer(entry.path);
        return { place, isFound: onItsLine && after.length === known + 1 };
      }),
    );
}

describeCorpus('seeded faults', () => {
  test('are found on their own line without a cascade, at least 98% of them', () => {
    const results = ['long-forms/ap242_mim_lf.exp', 'long-forms/ifc4.exp', 'library'].flatMap((root) => {
      const workspace = corpusWorkspace([root]);
      return seedFaults(
        workspace,
        workspace.entriesOf('express').filter(({ role }) => role === 'checked'),
      );
    });
    const missed = results.filter(({ isFound }) => !isFound).map(({ place }) => place);
    console.info([`Found ${results.length - missed.length} of ${results.length} seeded faults.`, ...missed].join('\n'));
    expect(results.length).toBeGreaterThan(50 * EACH_KIND);
    expect(missed.length / results.length).toBeLessThanOrEqual(0.02);
  }, 3_000_000);
});
