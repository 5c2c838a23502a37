import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useVSCode } from './harness';

const vscode = useVSCode({ prepare: (folder) => rmSync(join(folder, 'mistakes.exp')) });

test('a squiggle appears and goes away while typing', async () => {
  await vscode.openFile('modules/calibration/arm.exp');
  await vscode.putCursorOn('Instrument', 'calibrated : Instrument;');
  await vscode.type('x');
  await expect.poll(() => vscode.squiggles()).toBe(1);
  await expect.poll(() => vscode.problems()).toContainEqual(expect.stringContaining('xInstrument'));
  await vscode.screenshot('squiggle');

  await vscode.press('Backspace');
  await expect.poll(() => vscode.squiggles()).toBe(0);
  await expect.poll(() => vscode.problems()).toEqual([]);
});

test('F12 crosses a USE FROM', async () => {
  await vscode.openFile('modules/calibration/arm.exp');
  await vscode.putCursorOn('Instrument', 'calibrated : Instrument;');
  await vscode.press('F12');
  await expect.poll(() => vscode.activeFile()).toBe('modules/instrument/arm.exp');
  await expect.poll(() => vscode.cursorLine()).toBe('ENTITY Instrument');
});

test('a hover shows the documentation from the other file', async () => {
  await vscode.openFile('modules/calibration/arm.exp');
  await vscode.putCursorOn('Instrument', 'calibrated : Instrument;');
  await expect.poll(() => vscode.hover()).toContain('a device that takes part in measuring');
  await vscode.screenshot('hover');
});
