import type { BuildOptions } from 'esbuild';

/** Each is built with the options of the other bundles, unless it sets its own. */
export const diagramBundles: BuildOptions[] = [];
