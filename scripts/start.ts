// Checks examples/ in the terminal, then opens it in VS Code with the packaged extension.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const vsix = 'step-express.vsix';

function check(...paths: string[]): number | null {
  console.log(`\n$ step-express check ${paths.join(' ')}`);
  return spawnSync(process.execPath, ['dist/step-express.cjs', 'check', ...paths], { stdio: 'inherit' }).status;
}

/** On Windows `code` is a batch file, which only a shell can run. */
function code(...args: string[]): boolean {
  return spawnSync('code', args, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

if (check('examples/resources', 'examples/modules') !== 0) fail('The example modules should have no errors.');
if (check('examples/mistakes.exp') !== 1) fail('The mistakes in examples/mistakes.exp should have been reported.');
console.log('\nThose mistakes are deliberate: examples/mistakes.exp explains each of them.\n');

if (!code('--install-extension', vsix, '--force') || !code('examples')) {
  console.log(
    [
      'VS Code could not be started as `code`. To install the extension, run "Extensions: Install from VSIX..."',
      `in VS Code, choose ${resolve(vsix)}`,
      `and open the folder ${resolve('examples')}`,
    ].join('\n'),
  );
}
