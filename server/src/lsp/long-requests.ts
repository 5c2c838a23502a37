// Answers that can take longer than a keystroke on a long form. They let edits and other requests in.
import { Cancellation, interruptAndCheck, type URI } from 'langium';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Entry } from '../workspace/entry.js';
import type { Workspace } from '../workspace/workspace.js';
import { pathOf } from './conversions.js';
import type { SharedServices } from './services.js';

/** Like `Requests.inFile`. If a text changes meanwhile, the work is dropped and the client told so. */
export async function answerInSteps<T>(
  { express: { Requests, Workspace } }: SharedServices,
  uri: URI | string,
  token: Cancellation.CancellationToken | undefined,
  run: (workspace: Workspace, entry: Entry) => Generator<void, T>,
): Promise<T | undefined> {
  const begun = await Requests.inFile(uri, (workspace, entry) => ({
    steps: run(workspace, entry),
    model: workspace.model,
    file: entry.textFile,
  }));
  if (!begun) return undefined;
  const { steps, model, file } = begun;
  const path = pathOf(uri);
  try {
    for (;;) {
      if (Workspace.model !== model || Workspace.entry(path)?.textFile !== file) {
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed');
      }
      const step = steps.next();
      if (step.done) return step.value;
      await interruptAndCheck(token ?? Cancellation.CancellationToken.None);
    }
  } catch (error) {
    if (!(error instanceof ResponseError)) Requests.log(error);
    throw error;
  }
}
