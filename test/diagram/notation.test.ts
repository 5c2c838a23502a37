import { describe, expect, test } from 'vitest';
import { MOST_NEIGHBOURS } from '../../server/src/diagram/neighbourhood';
import { boxesOf, graphFor, linesOf } from './support';

const entities = (names, rest = '') => names.map((name) => `ENTITY ${name} ${rest}; END_ENTITY;`).join('\n');
const STORE = `SCHEMA store; ${entities(['crate', 'shelf', 'unused'])}
  TYPE goods = EXTENSIBLE SELECT; END_TYPE; END_SCHEMA;`;

describe('the entity level', () => {
  test('gives each kind of declaration its box', () => {
    expect(
      boxesOf(
        graphFor(`
      ENTITY vessel ABSTRACT; END_ENTITY;
      ENTITY hull; END_ENTITY;
      ENTITY mast; END_ENTITY;
      SUBTYPE_CONSTRAINT c FOR hull; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;
      TYPE depth = REAL; WHERE SELF > 0; END_TYPE;
      TYPE part = EXTENSIBLE SELECT (hull); END_TYPE;
      TYPE side = ENUMERATION OF (port, starboard); END_TYPE;
      RULE few FOR (mast); WHERE SIZEOF(mast) < 4; END_RULE;
      FUNCTION f : REAL; RETURN (1.0); END_FUNCTION;`),
      ),
    ).toEqual([
      'entity (ABS) vessel',
      'entity (ABS) hull',
      'entity *mast',
      'type *depth',
      'select (EX) part',
      'enumeration side',
    ]);
  });

  test('labels attributes', () => {
    expect(
      linesOf(
        graphFor(`
      ENTITY boat;
        name, flag : STRING(3) FIXED;
        crew : OPTIONAL SET [1:?] OF sailor;
        grid : LIST OF UNIQUE ARRAY [1 : (* rows *) 2 + 1] OF REAL;
      DERIVE size : INTEGER := SIZEOF(grid);
      UNIQUE ur1 : name;
      END_ENTITY;
      ENTITY sailor; INVERSE aboard : SET [0:1] OF boat FOR crew; END_ENTITY;
      ENTITY cook SUBTYPE OF (sailor); INVERSE feeds : boat FOR crew; END_ENTITY;
      ENTITY galley SUBTYPE OF (boat); SELF\\boat.crew RENAMED cooks : SET [1:2] OF cook;
      WHERE SIZEOF(cooks) > 0; END_ENTITY;`),
      ),
    ).toEqual([
      'boat thin[*name] STRING(3) FIXED',
      'boat thin[flag] STRING(3) FIXED',
      'boat dashed[crew S[1:?] / (INV) aboard S[0:1]] sailor',
      'boat thin[grid *L[0:?] A[1:2+1]] REAL',
      'boat thin[(DER) size] INTEGER',
      'boat thick *galley',
      'sailor thick cook',
      'cook thin[(INV) feeds] boat',
      '*galley thin[(RT) *crew > cooks S[1:2]] cook',
    ]);
  });

  test('draws a tree for each ONEOF and AND, and one for the free subtypes', () => {
    expect(
      linesOf(
        graphFor(`
      ENTITY top SUPERTYPE OF (ONEOF (a, b AND c) ANDOR d); END_ENTITY;
      SUBTYPE_CONSTRAINT more FOR top; ONEOF (e, f); END_SUBTYPE_CONSTRAINT;
      ${entities([...'abcdefg'], 'SUBTYPE OF (top)')}`),
      ),
    ).toEqual(['top thick[1] a, (thick[&] b, c)', 'top thick[1] e, f', 'top thick d, g']);
  });

  test('shows the imported items that are used, under the schema that declares them', () => {
    const graph = graphFor({
      'main.exp': `SCHEMA shop; USE FROM middle; REFERENCE FROM store (shelf AS rack);
        TYPE stock = SELECT BASED_ON goods WITH (tin); END_TYPE;
        ENTITY tin SUBTYPE OF (crate); place : rack; END_ENTITY; END_SCHEMA;`,
      'middle.exp': 'SCHEMA middle; USE FROM store (crate, goods, unused); END_SCHEMA;',
      'store.exp': STORE,
    });
    expect(boxesOf(graph)).toEqual([
      'select stock',
      'entity tin',
      'used store.goods',
      'used store.crate',
      'referenced store.shelf AS rack',
    ]);
    expect(linesOf(graph)).toEqual([
      'stock thin tin',
      'tin thin[place] store.shelf',
      'store.goods thick stock',
      'store.crate thick tin',
    ]);
    expect(graph.faults).toEqual([]);
  });

  test('says what is missing', () => {
    const graph = graphFor(`SCHEMA s; USE FROM gone;
      ENTITY a SUBTYPE OF (b); END_ENTITY;
      ENTITY c; x : ; END_ENTITY; END_SCHEMA;`);
    expect(boxesOf(graph)).toEqual(['entity a', 'entity c', 'referenced ?.b']);
    expect(graph.faults).toEqual([
      expect.stringMatching(/: b\. No file supplies gone/),
      expect.stringContaining('Line 3 has a syntax error'),
    ]);
  });
});

test('the schema level has solid lines for USE and dashed for REFERENCE, with the listed items', () => {
  expect(
    linesOf(
      graphFor(
        {
          'main.exp': `SCHEMA shop; REFERENCE FROM STORE (shelf AS rack); USE FROM store (crate); USE FROM store (goods);
      USE FROM far; USE FROM far (x); END_SCHEMA;`,
          'store.exp': STORE,
        },
        { level: 'schema' },
      ),
    ),
  ).toEqual(['shop thin store {crate, goods}, far', 'shop dashed store {shelf > rack}']);
});

describe('a neighbourhood', () => {
  const CHAIN = `TYPE label = STRING; END_TYPE;
    ENTITY a; next : b; END_ENTITY; ENTITY b; next : c; name : label; END_ENTITY;
    ENTITY c; next : d; size : REAL; END_ENTITY; ENTITY d; END_ENTITY; ENTITY far; name : label; END_ENTITY;`;
  const names = (view) =>
    graphFor(CHAIN, view)
      .boxes.map(({ text }) => text)
      .sort();

  test('reaches both ways, as deep as asked', () => {
    expect(linesOf(graphFor(CHAIN, { focus: 'B' })).sort()).toEqual([
      'a thin[next] b',
      'b thin[name] label',
      'b thin[next] c',
    ]);
    expect(names({ focus: 'a', depth: 2 })).toEqual(['a', 'b', 'c', 'label']);
  });

  test('does not spread through a plain type, unless that is the focus', () => {
    expect(names({ focus: 'b', depth: 9 })).toEqual(['a', 'b', 'c', 'd', 'label']);
    expect(names({ focus: 'label' })).toEqual(['b', 'far', 'label']);
  });

  test('keeps the supertype when it is cut, and counts the rest', () => {
    const subtypes = Array.from({ length: MOST_NEIGHBOURS + 8 }, (_, index) => `e${index}`);
    const graph = graphFor(
      `${entities(subtypes, 'SUBTYPE OF (hub)')}
      ${entities(['hub'], 'SUBTYPE OF (top)')} ${entities(['top'])}`,
      { focus: 'hub' },
    );
    expect(graph.boxes).toHaveLength(MOST_NEIGHBOURS);
    expect(boxesOf(graph)).toContain('entity top');
    expect(graph.notes[1]).toContain('10 neighbours');
  });
});
