import type { Location, Replacement } from '../syntax/text.js';
import { type Code, type Severity, severityOf } from './catalogue.js';

export interface Related extends Location {
  message: string;
}

/** A change within the diagnostic's own file that mends it. */
export interface Repair {
  title: string;
  replacements: Replacement[];
}

export interface Diagnostic extends Location {
  code: Code;
  severity: Severity;
  message: string;
  related?: Related[];
  repair?: Repair;
}

export function diagnosticAt(
  { file, start, end }: Location,
  code: Code,
  message: string,
  more?: Pick<Diagnostic, 'related' | 'repair'>,
): Diagnostic {
  return { file, start, end, code, severity: severityOf(code), message, ...more };
}
