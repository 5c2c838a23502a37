import { describe, test } from 'vitest';
import { scopeChecker } from './scopes';

describe('the printed form', () => {
  const expectScopes = scopeChecker('source.express-mapping', 'express-mapping');

  test('English headings and labels', () =>
    expectScopes(`
    «keyword.other.label:ARM:» «entity.name.namespace:Garden_arm»
    «constant.numeric.clause:5.1.7.1» «entity.name.type:Tree» «keyword.other:to» Bed (as «variable.other.property:bed»)
    «keyword.control.alternative:#1:» «string.unquoted:if the tree's bed is known»
    «keyword.other.label:MIM element:» «constant.language:PATH»
    «keyword.other.label:Source:» «string.unquoted:ISO 10303-41» «comment.line.double-dash:-- a note»
    «keyword.other.label:Reference path:» «entity.name.type:tree»`));

  test('Russian headings and labels', () =>
    expectScopes(`
    5.1.2 «keyword.other:Прикладной» «keyword.other:объект» «entity.name.type:Tree»
    «keyword.control.alternative:Вариант 1.» «string.unquoted:Если дерево посажено»
    «keyword.other.label:Элемент ИММ:» tree
    «keyword.other.label:Источник:» «string.unquoted:ИСО 10303-41»
    «keyword.other.label:Ссылочный путь:» tree «keyword.control.link:<=» plant`));

  test('the notation of paths', () =>
    expectScopes(`
    bed.«variable.other.property:plants»[«constant.numeric.index:i»] «keyword.control.link:->» plant
    a «keyword.control.link:*>» b «keyword.control.link:<*» c «keyword.control.link:=>» d «keyword.control.link:<-» e.f
    {unit.prefix «keyword.operator:=» «constant.other.enumeration:.milli.»} {a.b = «string.quoted.single:\`oak'»}
    «keyword.control.alternative:#2:» («support.function:/MAPPING_OF»(«entity.name.type:Tree»)/)`));

  test('an unclosed quote ends at its line', () =>
    expectScopes(`
    {tree.name = «string.quoted.single:'oak}»
    «!string.quoted.single:tree»`));
});

describe('module.xml', () => {
  const expectScopes = scopeChecker('text.xml', 'express-mapping');

  test('paths, with their escapes', () =>
    expectScopes(`
    <aimelt>«entity.name.type:tree»</aimelt><source>«!meta.reference-path:ISO»</source>
    <refpath>tree «keyword.control.link:&lt;=» plant
      plant.bed «keyword.control.link:-&gt;» bed «comment.line.double-dash:-- why»</refpath>«!meta.reference-path:x»
    <refpath_extend extended_select="«!entity.name.type:item»">item «keyword.control.link:*>» more</refpath_extend>`));

  test('empty elements, comments and unclosed quotes do not leak', () =>
    expectScopes(`
    <refpath/>«!meta.reference-path:a» <refpath_extend extended_select="s" />«!meta.reference-path:b»
    <!-- <refpath>«!meta.reference-path:c» -->
    <refpath>a.b = 'open</refpath>«!meta.reference-path:d»`));
});

describe('mapping.yaml', () => {
  const expectScopes = scopeChecker('source.yaml', 'express-mapping');

  test('a path runs to the next key', () =>
    expectScopes(`
    - aimelt: «entity.name.type:tree»
      source: «!meta.reference-path:ISO 10303-41»
      refpath:
        «!entity.name.type:content»: «!keyword.operator:|-»
          tree «keyword.control.link:<=» «markup.underline.link:<<express:garden_schema.plant,plant>>»

          «keyword.control.alternative:#1:» {plant.name = «string.quoted.single:'kind: oak'»}
    - attribute: «!meta.reference-path:name»
    # refpath: «!meta.reference-path:tree»`));
});
