import { type TextDocument, URI } from 'langium';
import type { DocumentUpdateHandler } from 'langium/lsp';
import {
  DidChangeWatchedFilesNotification,
  type DidChangeWatchedFilesParams,
  type Disposable,
  Emitter,
  type TextDocumentChangeEvent,
} from 'vscode-languageserver';
import { type FileKind, kindOfPath } from '../workspace/paths.js';
import { pathOf, uriOf } from './conversions.js';
import type { SharedServices } from './services.js';

const KINDS: Record<string, FileKind | undefined> = { express: 'express', 'express-mapping': 'table' };

/** Hands each change to the Workspace at once, and then has the diagnostics brought up to date. */
export class ExpressUpdateHandler implements DocumentUpdateHandler {
  private readonly watchedFiles = new Emitter<DidChangeWatchedFilesParams>();
  readonly onWatchedFilesChange = this.watchedFiles.event;
  private watching?: { key: string; registration: Promise<Disposable | void> };

  constructor(private readonly services: SharedServices) {
    services.workspace.DocumentBuilder.onUpdate(() => this.watch());
  }

  didChangeContent({ document }: TextDocumentChangeEvent<TextDocument>): void {
    const path = pathOf(document.uri);
    const kind = kindOfPath(path) ?? KINDS[document.languageId];
    const text = document.getText();
    if (kind) this.change([URI.parse(document.uri)], () => this.services.express.Workspace.setBuffer(path, text, kind));
  }

  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.change([], () => this.services.express.Workspace.closeBuffer(pathOf(document.uri)));
  }

  didChangeWatchedFiles({ changes }: DidChangeWatchedFilesParams): void {
    this.watchedFiles.fire({ changes });
    const paths = changes.map(({ uri }) => pathOf(uri)).filter((path) => !/\/(\.git|node_modules)(\/|$)/.test(path));
    if (paths.length > 0) this.change([], () => this.services.express.Workspace.diskChanged([...new Set(paths)]));
  }

  private change(edited: URI[], apply: () => void): void {
    const { WorkspaceLock, DocumentBuilder, WorkspaceManager } = this.services.workspace;
    WorkspaceManager.ready
      .then(() => {
        apply();
        return WorkspaceLock.write((token) => DocumentBuilder.update(edited, [], token));
      })
      .catch((error) => this.services.express.Requests.log(error));
  }

  /** All names are watched, since a client reports a deleted folder and not the files in it. */
  private watch(): void {
    const { Workspace, Requests } = this.services.express;
    const { dynamicRegistration, relativePatternSupport } =
      Requests.capabilities.workspace?.didChangeWatchedFiles ?? {};
    const folders = [...Workspace.libraries, ...Workspace.configurations.map(({ folder }) => folder)];
    const key = folders.join('\n');
    if (!dynamicRegistration || this.watching?.key === key) return;
    const patterns = folders.map((folder) =>
      relativePatternSupport ? { baseUri: uriOf(folder).toString(), pattern: '**/*' } : `${folder}/**/*`,
    );
    const watchers = ['**/*', ...patterns].map((globPattern) => ({ globPattern }));
    void this.watching?.registration.then((registration) => registration?.dispose());
    const registration = this.services.lsp.Connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers,
    });
    this.watching = { key, registration: registration.catch((error) => Requests.log(error)) };
  }
}
