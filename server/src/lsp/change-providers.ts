// Rename and quick fixes.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { editsByPath } from '../ide/edits.js';
import { fixesFor } from '../ide/fixes/index.js';
import type { Edit } from '../ide/proposals.js';
import { prepareRename, Refusal, rename } from '../ide/rename/index.js';
import { diagnose, isDiagnosed } from '../workspace/diagnostics.js';
import type { Entry } from '../workspace/entry.js';
import type { Workspace } from '../workspace/workspace.js';
import { toDiagnostic, toRange, toSpan, toTextEdit, uriOf } from './conversions.js';
import { answerInSteps } from './long-requests.js';
import type { Providers } from './services.js';

function toWorkspaceEdit(edits: readonly Edit[]): WorkspaceEdit {
  const changes = [...editsByPath(edits)].map(([path, inFile]) => [
    uriOf(path).toString(),
    inFile.map((edit) => toTextEdit(edit.file, edit)),
  ]);
  return { changes: Object.fromEntries(changes) };
}

/** The client shows the message of a failed request where the name is typed. */
function unlessRefused<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, result.reason);
  return result;
}

function asksForFixes({ context: { only, triggerKind, diagnostics } }: CodeActionParams): boolean {
  if (only && !only.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty)) return false;
  // Every move of the cursor asks.
  return triggerKind !== CodeActionTriggerKind.Automatic || diagnostics.length > 0;
}

function* codeActions(workspace: Workspace, entry: Entry, params: CodeActionParams): Generator<void, CodeAction[]> {
  if (!asksForFixes(params) || !isDiagnosed(workspace, entry)) return [];
  const { start, end } = toSpan(entry.textFile, params.range);
  const actions: CodeAction[] = [];
  for (const diagnostic of yield* diagnose(workspace, entry)) {
    if (diagnostic.end < start || end < diagnostic.start) continue;
    const fixes = fixesFor(workspace, entry, diagnostic);
    for (const { title, edits, command } of fixes) {
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(diagnostic)],
        isPreferred: fixes.length === 1 && !command,
        edit: edits.length > 0 ? toWorkspaceEdit(edits) : undefined,
        command: command ? { title, command } : undefined,
      });
    }
    yield;
  }
  return actions;
}

export const changeProviders: Providers = {
  RenameProvider: ({ shared: { express } }) => ({
    prepareRename: (_, params) =>
      express.Requests.at(params, (workspace, entry, offset) => {
        const found = unlessRefused(prepareRename(workspace, entry, offset));
        // Langium's type leaves out the protocol's form with a placeholder, which shows 'S.NAME' as it is declared.
        return { range: toRange(found.file, found), placeholder: found.name } as unknown as Range;
      }),
    rename: (_, params) =>
      express.Requests.at(params, (workspace, entry, offset) =>
        toWorkspaceEdit(unlessRefused(rename(workspace, entry, offset, params.newName.trim()))),
      ),
  }),
  CodeActionProvider: ({ shared }) => ({
    getCodeActions: ({ uri }, params, token) =>
      answerInSteps(shared, uri, token, (workspace, entry) => codeActions(workspace, entry, params)),
  }),
};
