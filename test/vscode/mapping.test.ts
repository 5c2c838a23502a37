import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useVSCode } from './harness';

const vscode = useVSCode({ prepare: (folder) => rmSync(join(folder, 'mistakes.exp')) });

async function expectCursor(file: string, line: string): Promise<void> {
  await expect.poll(() => vscode.activeFile()).toBe(file);
  await expect.poll(() => vscode.cursorLine()).toContain(line);
}

test('from the ARM to its table, to the MIM and back', async () => {
  await vscode.openFile('modules/instrument/arm.exp');
  await vscode.putCursorOn('Station', 'ENTITY Station');
  await vscode.editor().locator('.codelens-decoration a', { hasText: 'MIM: monitoring_station' }).waitFor();
  await vscode.screenshot('mapping-lenses');
  await expect.poll(() => vscode.hover()).toContain('monitoring_station <= device');
  await vscode.screenshot('mapping-hover');
  await vscode.press('Escape');
  await vscode.runCommand('EXPRESS: Go to Mapping');
  await expectCursor('modules/instrument/mapping.expmap', '5.1.5 Station');
  await vscode.runCommand('EXPRESS: Go to MIM');
  await expectCursor('modules/instrument/mim.exp', 'ENTITY monitoring_station');
  await vscode.runCommand('EXPRESS: Go to ARM');
  await expectCursor('modules/instrument/arm.exp', 'ENTITY Station');
});

test('a lens leads into module.xml, where an operator explains its link', async () => {
  await vscode.openFile('modules/observation/arm.exp');
  await vscode.editor().locator('.codelens-decoration a', { hasText: 'Mapping: module.xml' }).first().click();
  await expectCursor('modules/observation/module.xml', '<ae entity="Observation">');
  await vscode.putCursorOn('-&gt;', 'activity.performed_with -&gt; device');
  await expect.poll(() => vscode.hover()).toContain('activity.performed_with refers to device');
  await vscode.screenshot('mapping-link');
  await vscode.press('Escape');
});

test('a half-typed path in YAML is marked, and completed with a valid step', async () => {
  await vscode.openFile('modules/calibration/mapping.yaml');
  await vscode.putCursorOn('measuring_device', 'device => measuring_device');
  await vscode.press('Shift+End');
  await vscode.press('Delete');
  await expect.poll(() => vscode.squiggles()).toBe(1);
  await vscode.press('Control+Space');
  const suggestion = vscode.page.locator('.suggest-widget .monaco-list-row', { hasText: 'measuring_device' });
  await suggestion.waitFor();
  await vscode.screenshot('mapping-completion');
  await suggestion.click();
  await expect.poll(() => vscode.squiggles()).toBe(0);
});
