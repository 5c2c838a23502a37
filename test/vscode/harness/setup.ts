import { installCodeServer } from './install-code-server';

/** A first installation takes longer than a test may. */
export function setup(): void {
  installCodeServer();
}
