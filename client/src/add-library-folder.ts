import { ConfigurationTarget, window, workspace } from 'vscode';

export async function addLibraryFolder(): Promise<void> {
  const picked = await window.showOpenDialog({
    title: 'Add a folder of EXPRESS schemas as a library',
    openLabel: 'Add Library',
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    canSelectFiles: false,
    canSelectFolders: true,
    canSelectMany: true,
  });
  if (!picked) return;

  const settings = workspace.getConfiguration('stepExpress');
  const added = picked.map((folder) => folder.fsPath);
  // A workspace's list replaces the user's, so it starts from the list that is in force.
  const libraries = new Set<string>([...settings.get<string[]>('libraries', []), ...added]);
  // A window without a folder has no workspace settings to write to.
  const target = workspace.workspaceFolders ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await settings.update('libraries', [...libraries], target);
}
