// Bundles the extension, the language server and the command into dist/.
import { build, type BuildOptions } from 'esbuild';
import { diagramBundles } from './bundle-diagram.js';

const shared: BuildOptions = {
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
};

const bundles: BuildOptions[] = [
  {
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      'step-express': 'server/src/cli/main.ts',
    },
  },
  ...diagramBundles,
];

await Promise.all(bundles.map((options) => build({ ...shared, ...options })));
