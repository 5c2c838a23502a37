// Speed must not cost truth: after any edits, creations and deletions, the diagnostics are those of a cold check.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose, isDiagnosed } from '../../server/src/workspace/diagnostics';
import { Workspace } from '../../server/src/workspace/workspace';
import { allDiagnostics, memoryFileSystem, ROOT } from '../support/fixture';
import { EXAMPLES, propertyRuns, step, textAfter } from '../support/garbling';

const plain = (diagnostics) =>
  diagnostics.map(({ file, related, ...rest }) => ({
    ...rest,
    path: file.path,
    related: related?.map((note) => ({ ...note, file: note.file.path })),
  }));

function opened(disk, buffers = new Map()) {
  const workspace = new Workspace(memoryFileSystem(disk));
  workspace.configure([ROOT]);
  for (const [path, text] of buffers) workspace.setBuffer(path, text);
  return workspace;
}

/** Starts to check a file and gives up, as the server does when a newer edit arrives. */
function checkInPart(workspace, entry, units) {
  const run = entry && isDiagnosed(workspace, entry) ? diagnose(workspace, entry) : undefined;
  for (let done = 0; run && done < units; done++) run.next();
}

test('diagnostics after any changes equal those of a cold check', () => {
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 12, size: 'max' }), (steps) => {
      const disk = new Map([...EXAMPLES].map(([name, text]) => [`${ROOT}/${name}`, text]));
      const buffers = new Map();
      const workspace = opened(disk);
      allDiagnostics(workspace);
      for (const next of steps) {
        const path = `${ROOT}/${next.name}`;
        const text = textAfter(next, buffers.get(path) ?? disk.get(path));
        if (next.action === 'type') {
          buffers.set(path, text);
          workspace.setBuffer(path, text);
        } else if (next.action === 'close') {
          buffers.delete(path);
          workspace.closeBuffer(path);
        } else {
          if (next.action === 'save') disk.set(path, text);
          else disk.delete(path);
          workspace.diskChanged([path]);
        }
        if (next.pause % 2 === 0) checkInPart(workspace, workspace.entry(path), next.pause % 7);
        else expect(plain(allDiagnostics(workspace))).toEqual(plain(allDiagnostics(opened(disk, buffers))));
      }
      expect(plain(allDiagnostics(workspace))).toEqual(plain(allDiagnostics(opened(disk, buffers))));
    }),
    propertyRuns(60),
  );
}, 3_600_000);
