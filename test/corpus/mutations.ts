// Faults to seed in a sound declaration. Each is chosen by the syntax alone, so that the checker's own view of the
// types cannot steer it to places where it would succeed.
import { childrenOf, enclosing, parentOf } from '../../server/src/syntax/ast';

export function descendants(node) {
  return [node, ...childrenOf(node).flatMap(descendants)];
}

const replace = (node, text) => ({ start: node.$start, end: node.$end, text });
const misspell = (name) => replace(name, `${name.text.slice(0, -1)}q${name.text.at(-1)}`);
const isBuiltin = (call, ...names) => call?.$type === 'Call' && names.includes(call.callee.key);
const isNumber = (node) => node.$type === 'Literal' && /^\d/.test(node.text);

/** An entity that each mutated schema is given, and that nothing in it is related to. */
export const STRANGER = 'seeded_stranger';

/** Each takes a node and returns the change to it, or nothing where it does not apply. */
export const MUTATIONS = {
  'misspelt attribute in a query': (node) =>
    node.$type === 'AttributeQualifier' && enclosing(node, 'Query') && misspell(node.name),
  'misspelt attribute elsewhere': (node) =>
    node.$type === 'AttributeQualifier' && !enclosing(node, 'Query') && misspell(node.name),
  'misspelt value': (node) => node.$type === 'Step' && node.operand.$type === 'Name' && misspell(node.operand),
  'misspelt type': (node) => node.$type === 'ExplicitAttribute' && node.type.$type === 'Name' && misspell(node.type),
  'misspelt supertype': (node) =>
    node.$type === 'EntityDecl' && node.supertypes.length > 0 && misspell(node.supertypes[0]),
  'misspelt function': (node) => node.$type === 'Call' && misspell(node.callee),
  'redeclaration to an unrelated entity': (node) =>
    node.$type === 'ExplicitAttribute' && node.heads[0].group && replace(node.type, STRANGER),
  'group qualifier of an unrelated entity': (node) => node.$type === 'GroupQualifier' && replace(node.name, STRANGER),
  'unrelated entity in a ONEOF': (node) =>
    node.$type === 'SubtypeCombination' && node.operands[0].$type === 'Name' && replace(node.operands[0], STRANGER),
  'inverse of an unknown attribute': (node) => node.$type === 'InverseAttribute' && misspell(node.attribute),
  'an argument too many': (node) =>
    node.$type === 'Call' && node.arguments.length > 0 && { start: node.$end - 1, end: node.$end - 1, text: ', 1' },
  'an argument too few': (node) =>
    node.$type === 'Call' &&
    node.arguments.length > 1 && { start: node.arguments.at(-2).$end, end: node.arguments.at(-1).$end, text: '' },
  'a string for a number': (node) => node.$type === 'Step' && isNumber(node.operand) && replace(node.operand, "'one'"),
  'a number for a logical operand': (node) =>
    node.$type === 'Step' && ['AND', 'OR', 'XOR'].includes(node.operator) && replace(node.operand, '7'),
  'a number for an aggregate': (node) => isBuiltin(node, 'sizeof', 'hiindex') && replace(node.arguments[0], '7'),
  'a number for a condition': (node) =>
    ['IfStatement', 'DomainRule', 'Query'].includes(node.$type) && replace(node.condition, '7'),
  'a string returned for a logical': (node) =>
    node.$type === 'ReturnStatement' && /^(TRUE|FALSE)$/.test(node.value?.text) && replace(node.value, "'yes'"),
  'TYPEOF of nothing': (node) => {
    const isTested =
      node.$type === 'Operation' && node.steps[0].operator === 'IN' && isBuiltin(node.steps[0].operand, 'typeof');
    const literal = isTested && descendants(node.first).findLast((inner) => inner.$type === 'StringLiteral');
    const isWhole = literal && descendants(node.first).every((inner) => inner.$type !== 'Name');
    return isWhole && { start: literal.$end - 1, end: literal.$end - 1, text: '_Q' };
  },
  'USEDIN of nothing': (node) =>
    node.$type === 'StringLiteral' &&
    /\w'$/.test(node.text) &&
    [parentOf(node), parentOf(parentOf(parentOf(node)) ?? node)].some(
      (call) => isBuiltin(call, 'usedin') && call.arguments[1].$end === node.$end,
    ) && { start: node.$end - 1, end: node.$end - 1, text: '_Q' },
};
