import { type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import { type LanguageClient, RequestType } from 'vscode-languageclient/node';

const request = new RequestType<
  { oldUri: string; newUri: string; format: string },
  { report: string } | { message: string },
  void
>('stepExpress/compareEditions');

const FORMATS = [
  { label: 'Text', description: 'to read', format: 'text', language: 'plaintext' },
  { label: 'YAML', description: "for a module's *.changes.yaml", format: 'yaml', language: 'yaml' },
  { label: 'JSON', description: 'for other tools', format: 'json', language: 'json' },
];

/** The document, with its unsaved edits, is the later edition. */
export async function compareEditions(client: LanguageClient, document: TextDocument): Promise<void> {
  const [earlier] =
    (await window.showOpenDialog({
      title: 'Choose the earlier edition',
      openLabel: 'Compare',
      defaultUri: document.isUntitled ? undefined : Uri.joinPath(document.uri, '..'),
      filters: { EXPRESS: ['exp', 'EXP'], 'All files': ['*'] },
    })) ?? [];
  const chosen = earlier && (await window.showQuickPick(FORMATS, { title: 'Show the changes as' }));
  if (!chosen) return;
  const [oldUri, newUri] = [earlier, document.uri].map((uri) => client.code2ProtocolConverter.asUri(uri));
  const result = await client.sendRequest(request, { oldUri, newUri, format: chosen.format });
  if ('message' in result) return void window.showErrorMessage(`The editions cannot be compared. ${result.message}`);
  const report = await workspace.openTextDocument({ language: chosen.language, content: result.report });
  await window.showTextDocument(report, ViewColumn.Beside);
}
