/** All that the core asks of a disk. Paths are absolute, with forward slashes. */
export interface FileSystem {
  /** Follows links. Undefined where nothing is there. */
  stat(path: string): { isFolder: boolean; size: number } | undefined;
  /** Follows links. Empty where the folder cannot be read. */
  list(folder: string): { name: string; isFolder: boolean; isLink: boolean }[];
  /** Throws an Error whose message names the cause. */
  read(path: string): Uint8Array;
  realPath(path: string): string;
}
