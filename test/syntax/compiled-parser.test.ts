// The compiled parser must build the trees that Langium's own builds from the same grammar.
import fs from 'node:fs';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import { expect, test } from 'vitest';
import { ExpressGeneratedModule, ExpressGeneratedSharedModule } from '../../server/src/syntax/generated/module';
import { SourceFile } from '../../server/src/syntax/source-file';
import { CORPUS, describeCorpus } from '../support/corpus';

const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), ExpressGeneratedSharedModule);
const { LangiumParser } = inject(createDefaultCoreModule({ shared }), ExpressGeneratedModule).parser;

/** Langium keeps a keyword's case, and makes numbers and strings of some terminals by their names. */
const shapeOf = (node) =>
  JSON.stringify(node, (key, value) => {
    if (value?.$type) {
      return Object.entries(value)
        .filter(([name, part]) => (name === '$type' || !/^(\$|key$)/.test(name)) && part !== undefined)
        .sort();
    }
    return typeof value === 'string' ? value.toLowerCase() : value;
  });

function expectSameTrees(path) {
  const file = new SourceFile(path, fs.readFileSync(path, 'latin1'));
  expect(file.units.length).toBeGreaterThan(2);
  for (const unit of file.units) {
    const { value, parserErrors } = LangiumParser.parse(file.text.slice(unit.start, unit.end));
    expect(parserErrors).toEqual([]);
    expect(shapeOf(unit.node)).toBe(shapeOf(value));
  }
}

test.each(
  fs
    .readdirSync('examples', { recursive: true })
    .filter((name) => name.endsWith('.exp'))
    .map((name) => `examples/${name}`),
)('%s', expectSameTrees);

describeCorpus('published schemas', () => test('IFC4', () => expectSameTrees(`${CORPUS}/long-forms/ifc4.exp`)));
