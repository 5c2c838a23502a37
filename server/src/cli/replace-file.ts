import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/**
 * Gives a file new content all at once: a reader, or a crash, finds the old or the new and never a part.
 * A symbolic link stays one, and the file keeps its mode and, where that is allowed, its owner.
 */
export function replaceFile(file: string, bytes: Uint8Array): void {
  const target = fs.realpathSync(file);
  // A rename asks only the folder's permission, and would replace a read-only file.
  fs.accessSync(target, fs.constants.W_OK);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new Error('it is not a regular file');
  const temporary = path.join(path.dirname(target), `.step-express-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      keepOwner(descriptor, stats);
      fs.fchmodSync(descriptor, stats.mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  // Only root may give a file away, but a member of its group may keep that.
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      continue;
    }
  }
}
