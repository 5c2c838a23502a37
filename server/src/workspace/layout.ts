// Which files make up a workspace, and in what role.
import type { Configuration } from './configuration.js';
import type { Entry } from './entry.js';
import type { FileSystem } from './file-system.js';
import { CONFIGURATION_FILE, folderOf, isWithin, joinPath, kindOfPath } from './paths.js';

export type Placement = Pick<Entry, 'role' | 'libraryIndex' | 'isNamed'>;

export interface Layout {
  files: Map<string, Placement>;
  configurations: Configuration[];
  libraries: string[];
}

/** The files of a known kind in a folder. Hidden folders and node_modules are passed over, and links are entered once. */
export function scanFolder(
  files: FileSystem,
  root: string,
  excludes: (path: string) => boolean,
  isDeep = true,
): string[] {
  const found: string[] = [];
  const entered = new Set<string>();
  // Links wait for their turn, so that a folder is known by its own path where it has one.
  const linked = [root];
  const enter = (folder: string, real: string): void => {
    if (entered.has(real)) return;
    entered.add(real);
    for (const { name, isFolder, isLink } of files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = joinPath(folder, name);
      if (name.startsWith('.') || (isFolder ? !isDeep || name === 'node_modules' : !kindOfPath(name)) || excludes(path))
        continue;
      if (!isFolder) found.push(path);
      else if (isLink) linked.push(path);
      else enter(path, joinPath(real, name));
    }
  };
  const realRoot = files.realPath(root);
  for (const folder of linked) {
    const real = files.realPath(folder);
    if (folder === root || !isWithin(realRoot, real)) enter(folder, real);
  }
  return found;
}

function findConfiguration(files: FileSystem, path: string): string | undefined {
  for (let folder = files.stat(path)?.isFolder ? path : folderOf(path); ; folder = folderOf(folder)) {
    const candidate = joinPath(folder, CONFIGURATION_FILE);
    if (files.stat(candidate)) return candidate;
    if (folderOf(folder) === folder) return undefined;
  }
}

/**
 * The roots are checked. The rest of a configured project, or else the folder of a lone file, supplies
 * schemas to them, and so do the libraries.
 */
export function findLayout(
  files: FileSystem,
  roots: readonly string[],
  extraLibraries: readonly string[],
  read: (path: string) => Configuration,
): Layout {
  const configured = roots.map((root) => findConfiguration(files, root));
  const configurations = [...new Set(configured.flatMap((path) => path ?? []))].map(read);
  const libraries = [
    ...new Set([...configurations.flatMap((configuration) => configuration.libraries), ...extraLibraries]),
  ];
  const excludes = (path: string): boolean => configurations.some((configuration) => configuration.excludes(path));
  const placed = new Map<string, Placement>();
  const scanned = new Set<string>();
  const place = (
    folder: string,
    isDeep: boolean,
    placement: Placement,
    passesOver: (path: string) => boolean,
  ): void => {
    if (scanned.has(folder)) return;
    scanned.add(folder);
    for (const path of scanFolder(files, folder, (found) => excludes(found) || passesOver(found), isDeep)) {
      if (!placed.has(path) && kindOfPath(path) !== 'configuration') placed.set(path, placement);
    }
  };
  const isLibrary = (path: string): boolean => libraries.includes(path);
  const lone = roots.filter((root) => !files.stat(root)?.isFolder);
  for (const path of [...lone, ...configurations.map(({ file }) => file.path)])
    placed.set(path, { role: 'checked', libraryIndex: 0, isNamed: true });
  for (const root of roots)
    if (!lone.includes(root)) place(root, true, { role: 'checked', libraryIndex: 0, isNamed: false }, isLibrary);
  libraries.forEach((library, libraryIndex) =>
    place(library, true, { role: 'library', libraryIndex, isNamed: false }, () => false),
  );
  const neighbour = { role: 'neighbour', libraryIndex: 0, isNamed: false } as const;
  for (const { folder } of configurations) place(folder, true, neighbour, isLibrary);
  for (const path of lone) place(folderOf(path), false, neighbour, isLibrary);
  return { files: placed, configurations, libraries };
}
