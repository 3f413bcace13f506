import type { Operation } from '#engine/operations/operation.ts';
import { OPERATIONS } from '#engine/operations/registry.ts';
import type { Declaration, Parameter } from '#engine/units/declaration.ts';
import { describeAllowed } from '#engine/units/values.ts';

export interface UnitsFlags {
  json?: boolean;
}

function describeValues(parameter: Parameter): string {
  if (parameter.kind === 'audio') return `an audio file (default: ${parameter.absentLabel.toLowerCase()})`;
  return `${describeAllowed(parameter)} (default: ${[parameter.default].flat().join(' ')})`;
}

function describeUnit({ id, help, parameters }: Declaration): string {
  const width = Math.max(...Object.keys(parameters).map((key) => key.length));
  const rows = Object.entries(parameters).flatMap(([key, parameter]) => [
    `    ${key.padEnd(width)}  ${describeValues(parameter)}`,
    `    ${''.padEnd(width)}  ${parameter.help}`,
  ]);
  return [`  ${id}: ${help}`, ...rows].join('\n');
}

function declarationOf({ id, label, help, family, reach, parameters }: Operation): object {
  return { id, kind: 'operation', label, help, family, reach, parameters };
}

export function listUnits({ json }: UnitsFlags): void {
  if (json) return console.log(JSON.stringify(OPERATIONS.map(declarationOf), null, 2));
  const sections = [...new Set(OPERATIONS.map(({ family }) => family))].map((family) =>
    [family, ...OPERATIONS.filter((unit) => unit.family === family).map(describeUnit)].join('\n'),
  );
  console.log(sections.join('\n\n'));
}
