// What an expression with a type can still get wrong (clause 12).
import { Family } from '../model/alternatives.js';
import type { Analysis } from '../model/analysis.js';
import { Fit, fitOf } from '../model/compatibility.js';
import type { AggregateInitializer, Qualified } from '../syntax/ast.js';
import type { Findings } from './findings.js';
import { expectFamily } from './fit.js';
import { describeType } from './wording.js';

export function checkQualifiers(analysis: Analysis, { base, qualifiers }: Qualified, findings: Findings): void {
  const { schema } = analysis;
  let type = analysis.typeOf(base);
  for (const qualifier of qualifiers) {
    const result = analysis.typeOf(qualifier);
    if (qualifier.$type === 'IndexQualifier') {
      expectFamily(analysis, qualifier.index, Family.Number, 'An index must be an INTEGER', findings);
      expectFamily(analysis, qualifier.end, Family.Number, 'An index must be an INTEGER', findings);
    } else if (qualifier.$type === 'GroupQualifier') {
      const fit = fitOf(schema, type, result);
      const { name } = qualifier;
      if (fit === Fit.Never) {
        findings.add('impossible-group', name, `A value of ${describeType(schema, type)} can never be an instance of '${name.text}'`);
      } else if (fit === Fit.ByExtension) {
        findings.add('needs-extension', name, `'${name.text}' is not in ${describeType(schema, type)}, unless another schema adds it`);
      }
    }
    type = result;
  }
}

export function checkInitializer(analysis: Analysis, { elements }: AggregateInitializer, findings: Findings): void {
  for (const { repetition } of elements) expectFamily(analysis, repetition, Family.Number, 'A repeat count must be an INTEGER', findings);
}
