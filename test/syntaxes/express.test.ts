import { test } from 'vitest';
import { scopeChecker } from './scopes';

const expectScopes = scopeChecker('source.express', 'express');

test('declarations and their names, in any case', () =>
  expectScopes(`
  «storage.type:SCHEMA» «entity.name.namespace:Garden_arm»;
  «keyword.control.import:use» «keyword.control.import:From» «entity.name.namespace:soil_schema»;
  «storage.type:entity» «entity.name.type:Tree» «storage.modifier:SUBTYPE OF» («entity.other.inherited-class:Plant»);
    «variable.other:height» : «storage.modifier:Optional» «support.type:real»;
  «storage.type:End_Entity»;
  «storage.type:FUNCTION» «entity.name.function:age» (t : Tree) : «support.type:INTEGER»;`));

test('a name that holds a keyword is no keyword', () =>
  expectScopes(`
  «!storage.type:entity_kind» : «!support.type:set_point»; x : «!constant.numeric:axis2»;`));

test('expressions', () =>
  expectScopes(`
  wr1 : «support.function:SIZEOF»(«keyword.other:QUERY»(x «keyword.operator:<*» s | x «keyword.operator::<>:» y)) = 0;
  wr2 : «variable.language:SELF»\\«entity.name.type:plant».«variable.other.property:age» > «constant.numeric:1.5e-3»;
  wr3 : «keyword.operator.expression:NOT» «constant.language:unknown» OR (b = «constant.numeric.binary:%0101»);`));

test('remarks nest', () =>
  expectScopes(`
  (* outer (* inner *) «comment.block:ENTITY still_remark»
  «comment.block:it's -- still» *) «!comment.block:ENTITY» e;`));

test('a tail remark opens no embedded remark', () =>
  expectScopes(`
  «comment.line.double-dash:-- (* no end»
  «!comment.block:ENTITY» «!comment.line.double-dash:e»;`));

test('tagged remarks and their links', () =>
  expectScopes(`
  (*«entity.name.tag.remark:"Garden_arm.Tree.wr:WR1"»
  «comment.block.documentation:See» «markup.underline.link:<<express:Garden_arm.Plant,Plant>>».
  *) «!comment.block.documentation:TYPE» t = REAL; --«entity.name.tag.remark:"Garden_arm.t"» text`));

test('strings hide remarks and double their quotes', () =>
  expectScopes(`
  a := «string.quoted.single:'(* it»«constant.character.escape:''»«string.quoted.single:s --'»«!string.quoted.single:;»
  b := «string.quoted.single:''» «!string.quoted.single:+» «string.quoted.double:"00000041"»;`));

test('an unclosed quote ends at its line', () =>
  expectScopes(`
  a := «string.quoted.single:'open;»
  «!string.quoted.single:b» := «string.quoted.double:"0000;»
  «!string.quoted.double:END_IF»;`));
