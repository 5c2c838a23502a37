#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UsageError } from './arguments.js';
import { addCheckCommand } from './check.js';
import { addDiagramCommand } from './diagram.js';
import { addDiffCommand } from './diff.js';
import { addFormatCommand } from './format.js';
import { addLspCommand } from './lsp.js';

// A reader such as `head` may leave before all is written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
}

const program = new Command('step-express')
  .description('Check, format, draw and compare EXPRESS schemas and ISO 10303 mapping tables.')
  .version(version)
  .addHelpText('after', '\nExit status: 0 for no errors, 1 for errors, 2 for a wrong call or an unreadable path.')
  .exitOverride();

for (const add of [addCheckCommand, addFormatCommand, addDiagramCommand, addDiffCommand, addLspCommand]) add(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof UsageError) console.error(`step-express: ${error.message}`);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
