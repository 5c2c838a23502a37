import type { Location } from '../../syntax/text.js';

/** Why a rename cannot be done, in words for the user. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** With the file's folder, since every module has an arm.exp. */
export function placeOf({ file, start }: Location): string {
  return `${file.path.split('/').slice(-2).join('/')}:${file.positionAt(start).line + 1}`;
}
