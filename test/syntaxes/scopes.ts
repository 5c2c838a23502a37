import { createRegistry } from 'vscode-tmgrammar-test/dist/common/index.js';
import { runGrammarTestCase } from 'vscode-tmgrammar-test/dist/unit/index.js';
import { expect } from 'vitest';
import manifest from '../../package.json';

const registry = createRegistry([
  ...manifest.contributes.grammars,
  // VS Code's own XML and YAML grammars are not on npm; test/vscode/ tries the injections inside the real ones.
  { scopeName: 'text.xml', path: 'test/syntaxes/xml-host.json' },
  { scopeName: 'source.yaml', path: 'test/syntaxes/yaml-host.json' },
]);

const marker = /«(!?)([\w.-]+):(.*?)»/g;

/**
 * Makes a check for one grammar. In a fixture, `«scope:text»` says that the text has the scope, and `«!scope:text»`
 * that it has not. The language's suffix is left off the scope.
 */
export function scopeChecker(grammar: string, suffix: string): (fixture: string) => Promise<void> {
  return async (fixture) => {
    const lines = fixture.split('\n');
    const assertions = lines.map((line, index) => ({
      testCaseLineNumber: index,
      sourceLineNumber: index,
      scopeAssertions: [...line.matchAll(marker)].map(({ 1: negated, 2: name, 3: text, index: offset }) => {
        const from = unmarked(line.slice(0, offset)).length;
        const scope = [`${name}.${suffix}`];
        return { from, to: from + text.length, scopes: negated ? [] : scope, exclude: negated ? scope : [] };
      }),
    }));
    const failures = await runGrammarTestCase(registry, {
      metadata: { scope: grammar, commentToken: '', description: '', allowMiddleLineAssertions: true },
      source: lines.map(unmarked),
      assertions,
    });
    expect(fixture).toMatch(/«/);
    expect(failures).toEqual([]);
  };
}

function unmarked(line: string): string {
  return line.replace(marker, '$3');
}
