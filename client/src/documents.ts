import type { TextDocumentFilter } from 'vscode-languageclient/node';

const languages: string[] = ['express', 'express-mapping'];

/** These keep their own languages, so that the editor's XML, YAML and JSON support stays. */
const fileNames: string[] = ['module.xml', 'mapping.yaml', 'step-express.json'];

/** The documents that the server is told about. */
export const documentSelector: TextDocumentFilter[] = [
  ...languages.flatMap((language) => [
    { language, scheme: 'file' },
    { language, scheme: 'untitled' },
  ]),
  ...fileNames.map((name) => ({ scheme: 'file', pattern: `**/${name}` })),
];
