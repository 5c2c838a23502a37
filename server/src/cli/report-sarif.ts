// SARIF 2.1.0, which code scanning services read.
import { version } from '../../../package.json';
import { CODE_GROUPS, type CodeGroups } from '../checks/catalogue.js';
import type { Location } from '../syntax/text.js';
import { placeOf, type Report } from './report.js';

const LEVELS = { error: 'error', warning: 'warning', hint: 'note' };

function physicalLocation(location: Location): object {
  const { file, line, column, endLine, endColumn } = placeOf(location);
  return {
    artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/') },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

export function sarifReport({ diagnostics }: Report): string {
  const rules = Object.values(CODE_GROUPS as CodeGroups)
    .flatMap((group) => Object.entries(group))
    .map(([id, [severity, text]]) => ({
      id,
      shortDescription: { text },
      defaultConfiguration: { level: LEVELS[severity] },
    }));
  const results = diagnostics.map((found) => ({
    ruleId: found.code,
    ruleIndex: rules.findIndex(({ id }) => id === found.code),
    level: LEVELS[found.severity],
    message: { text: found.message },
    locations: [{ physicalLocation: physicalLocation(found) }],
    relatedLocations: found.related?.map((related, id) => ({
      id,
      physicalLocation: physicalLocation(related),
      message: { text: related.message },
    })),
  }));
  const run = { tool: { driver: { name: 'step-express', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}
