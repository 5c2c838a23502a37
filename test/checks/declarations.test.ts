import { describe, expect, test } from 'vitest';
import { expectDiagnostics } from '../support/fixture';

const FRUIT = 'ENTITY apple; END_ENTITY; ENTITY pear; END_ENTITY; ENTITY leek; END_ENTITY;';

describe('defined types', () => {
  test.each([
    'TYPE a = SELECT (apple); END_TYPE; TYPE b = SELECT BASED_ON «select-not-extensible:a» WITH (pear); END_TYPE;',
    'TYPE a = ENUMERATION OF (x); END_TYPE; TYPE b = ENUMERATION BASED_ON «enumeration-not-extensible:a»; END_TYPE;',
    'TYPE b = SELECT BASED_ON «wrong-base:apple» WITH (pear); END_TYPE;',
    'TYPE a = EXTENSIBLE SELECT BASED_ON «cyclic-type:a»; END_TYPE;',
    'TYPE a = «cyclic-type:b»; END_TYPE; TYPE b = «cyclic-type:a»; END_TYPE; TYPE c = a; END_TYPE;',
    'TYPE a = SELECT (apple, «cyclic-select:a»); END_TYPE;',
    'TYPE a = SELECT (apple, «duplicate-member:APPLE»); END_TYPE;',
    'TYPE a = EXTENSIBLE ENUMERATION OF (x); END_TYPE; TYPE b = ENUMERATION BASED_ON a WITH («duplicate-member:x»); END_TYPE;',
    'TYPE a = «empty-type:SELECT»; END_TYPE;',
    'TYPE a = «entity-as-underlying-type:apple»; END_TYPE;',
    'TYPE a = SET «invalid-bounds:[3:2]» OF apple; END_TYPE; TYPE b = STRING(«invalid-bounds:0»); END_TYPE;',
    'TYPE a = SET OF «misplaced-generic:GENERIC»; END_TYPE; ENTITY e; x : «misplaced-generic:GENERIC_ENTITY»; END_ENTITY;',
    `TYPE n = REAL; END_TYPE; TYPE inner = SELECT (pear, n); END_TYPE;
     TYPE a = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE; TYPE b = EXTENSIBLE SELECT BASED_ON a; END_TYPE;
     TYPE c = SELECT BASED_ON b WITH (apple, «non-entity-member:inner»); END_TYPE;`,
  ])('%s', (text) => void expectDiagnostics(FRUIT + text));
});

describe('subtypes', () => {
  test.each([
    'ENTITY a SUBTYPE OF («cyclic-subtype:a»); END_ENTITY;',
    'ENTITY a SUBTYPE OF (apple, «duplicate-supertype:apple»); END_ENTITY;',
    'ENTITY a SUPERTYPE OF (b ANDOR «not-a-subtype:pear»); END_ENTITY; ENTITY m SUBTYPE OF (a); END_ENTITY; ENTITY b SUBTYPE OF (m); END_ENTITY;',
    `SUBTYPE_CONSTRAINT c FOR apple; ONEOF (a, b); END_SUBTYPE_CONSTRAINT;
     ENTITY a SUBTYPE OF (apple); END_ENTITY; ENTITY b SUBTYPE OF (apple); END_ENTITY; ENTITY a2 SUBTYPE OF (a); END_ENTITY;
     ENTITY both SUBTYPE OF (a2, «excluded-supertypes:b»); END_ENTITY; ENTITY below SUBTYPE OF (both, pear); END_ENTITY;`,
    `ENTITY r SUPERTYPE OF (ONEOF (a, b, a AND b)); END_ENTITY;
     ENTITY a SUBTYPE OF (r); END_ENTITY; ENTITY b SUBTYPE OF (r); END_ENTITY; ENTITY both SUBTYPE OF (a, b); END_ENTITY;`,
    'ENTITY a; x : REAL; UNIQUE ur1 : SELF\\«not-a-supertype:b».y; END_ENTITY; ENTITY b; y : REAL; END_ENTITY;',
    'ENTITY a; x : REAL; WHERE wr1 : x > 0; «duplicate-name:wr1» : x < 9; END_ENTITY;',
    'ENTITY a; x : LIST OF LIST OF b; END_ENTITY; ENTITY b; INVERSE users : SET OF a FOR x; END_ENTITY;',
    'CONSTANT «cyclic-definition:a» : INTEGER := b; «cyclic-definition:b» : INTEGER := a + 1; c : INTEGER := a; END_CONSTANT;',
  ])('%s', (text) => void expectDiagnostics(text + FRUIT));
});

describe('a redeclaration', () => {
  const redeclare = (wide, narrow) => `${FRUIT} ENTITY cox SUBTYPE OF (apple); END_ENTITY;
    TYPE pome = SELECT (apple, pear); END_TYPE; TYPE open = EXTENSIBLE GENERIC_ENTITY SELECT (apple); END_TYPE;
    TYPE apples = SELECT (cox); END_TYPE; TYPE label = STRING; END_TYPE; TYPE title = label; END_TYPE;
    ENTITY wide ABSTRACT; x : ${wide}; END_ENTITY; ENTITY narrow SUBTYPE OF (wide); SELF\\wide.x : ${narrow}; END_ENTITY;`;

  test.each([
    ['NUMBER', 'INTEGER'],
    ['STRING', 'title'],
    ['label', 'title'],
    ['STRING(9)', 'STRING(4) FIXED'],
    ['apple', 'apples'],
    ['pome', 'apples'],
    ['BAG OF pome', 'SET [1:2] OF cox'],
    ['LIST OF LIST OF REAL', 'LIST OF UNIQUE LIST [1:?] OF INTEGER'],
    ['GENERIC_ENTITY', 'pome'],
  ])('narrows %s to %s', (wide, narrow) => void expectDiagnostics(redeclare(wide, narrow)));

  test.each([
    ['BOOLEAN', 'LOGICAL'],
    ['cox', 'apple'],
    ['apple', 'pome'],
    ['STRING(4)', 'STRING'],
    ['STRING(4) FIXED', 'STRING(3) FIXED'],
    ['SET OF apple', 'LIST OF apple'],
    ['SET [1:?] OF apple', 'SET OF apple'],
    ['ARRAY [1:3] OF REAL', 'ARRAY [1:2] OF REAL'],
    ['LIST OF UNIQUE apple', 'LIST OF apple'],
    ['ARRAY [1:2] OF REAL', 'ARRAY [1:2] OF OPTIONAL REAL'],
    ['SET OF apple', 'apple'],
    ['GENERIC_ENTITY', 'label'],
    ['open', 'label'],
  ])(
    'cannot change %s to %s',
    (wide, narrow) => void expectDiagnostics(redeclare(wide, `«not-a-specialization:${narrow}»`)),
  );

  test('says which select lacks a member', () => {
    expect(expectDiagnostics(redeclare('pome', '«not-a-specialization:leek»'))).toEqual([
      "'leek' is not in select 'pome' (apple, pear), the type of wide.x",
    ]);
  });

  test('may count on an extension, with a warning', () =>
    void expectDiagnostics(redeclare('open', '«needs-extension:leek»')));

  test('loses a defined type, with a warning', () =>
    void expectDiagnostics(redeclare('title', '«lost-defined-type:label»')));

  test('must also narrow the redeclarations between', () =>
    void expectDiagnostics(`${redeclare('pome', 'apple')}
    ENTITY last SUBTYPE OF (narrow); SELF\\wide.x : «not-a-specialization:pear»; END_ENTITY;`));

  test('sees only the extensions that are interfaced', () =>
    void expectDiagnostics(`
    SCHEMA a; ${FRUIT} TYPE open = EXTENSIBLE SELECT; END_TYPE; ENTITY box; x : open; END_ENTITY;
      TYPE more = SELECT BASED_ON open WITH (pear); END_TYPE; END_SCHEMA;
    SCHEMA b; USE FROM a (box, pear, more); ENTITY e SUBTYPE OF (box); SELF\\box.x : pear; END_ENTITY; END_SCHEMA;
    SCHEMA c; USE FROM a (box, pear); ENTITY e SUBTYPE OF (box); SELF\\box.x : «needs-extension:pear»; END_ENTITY; END_SCHEMA;`));

  test('cannot change the kind of an attribute or make it OPTIONAL', () =>
    void expectDiagnostics(`
    ENTITY a; x : a; DERIVE y : REAL := 1.0; INVERSE z : SET OF a FOR x; w : SET OF a FOR «inverse-not-explicit:y»; END_ENTITY;
    ENTITY b SUBTYPE OF (a); SELF\\a.«redeclared-optional:x» : OPTIONAL a; SELF\\a.«redeclared-kind:z» : SET OF a;
      «inherited-name:y» : REAL; END_ENTITY;`));
});
