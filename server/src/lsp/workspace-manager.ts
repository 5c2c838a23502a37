import { homedir } from 'node:os';
import { DefaultWorkspaceManager } from 'langium';
import type { InitializeParams, WorkspaceFolder } from 'vscode-languageserver';
import { resolvePath } from '../workspace/paths.js';
import { pathOf } from './conversions.js';
import type { SharedServices } from './services.js';

/** Tells the Workspace its roots and libraries. It reads no file: each is read when it is first needed. */
export class ExpressWorkspaceManager extends DefaultWorkspaceManager {
  constructor(private readonly services: SharedServices) {
    super(services);
  }

  override initialize({ workspaceFolders, rootUri }: InitializeParams): void {
    this.folders = workspaceFolders ?? (rootUri ? [{ uri: rootUri, name: '' }] : []);
  }

  override async initialized(): Promise<void> {
    const { Settings, Requests } = this.services.express;
    await Settings.ready;
    this.configure();
    this._ready.resolve();
    Settings.onChange(() => this.configure());
    if (!Requests.capabilities.workspace?.workspaceFolders) return;
    this.services.lsp.Connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const stays = ({ uri }: WorkspaceFolder): boolean => !removed.some((folder) => folder.uri === uri);
      this.folders = [...this.folders!.filter(stays), ...added];
      this.configure();
    });
  }

  private configure(): void {
    const { Settings, Workspace, Requests } = this.services.express;
    const roots = this.folders!.filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => pathOf(uri));
    const libraries = Settings.libraries
      .map((library) => resolvePath(roots[0] ?? process.cwd(), library.replace(/^~(?=[\\/])/, homedir())))
      .filter((library) => Workspace.files.stat(library)?.isFolder || this.reportMissing(library));
    Workspace.configure(roots, libraries);
    this.mutex.write((token) => this.documentBuilder.update([], [], token)).catch((error) => Requests.log(error));
  }

  private reportMissing(library: string): false {
    this.services.lsp.Connection.window.showWarningMessage(
      `The library folder ${library} in the setting stepExpress.libraries does not exist.`,
    );
    return false;
  }
}
