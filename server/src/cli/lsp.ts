import type { Command } from 'commander';
import { loadBundle } from './compile-cache.js';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('run the language server for any editor')
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <id>', 'end when this process has ended')
    .action(() => loadBundle('server')());
}
