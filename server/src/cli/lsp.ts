import type { Command } from 'commander';

export function addLspCommand(program: Command): void {
  program.command('lsp')
    .description('run the language server for any editor')
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <id>', 'end when this process has ended')
    .action(async () => void await import('../lsp/main.js'));
}
