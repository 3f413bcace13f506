import { outputKeysOf } from '#engine/graph/ports.ts';
import type { Operation } from '#engine/operations/operation.ts';
import { allOperations } from '#engine/operations/registry.ts';
import type { Declaration, Parameter } from '#engine/units/declaration.ts';
import { allUnits } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { describeAllowed } from '#engine/units/values.ts';

export interface UnitsFlags {
  json?: boolean;
}

function describeValues(parameter: Parameter): string {
  if (parameter.kind === 'audio') return `an audio file (default: ${parameter.absentLabel.toLowerCase()})`;
  if (parameter.kind === 'instrument') return describeAllowed(parameter);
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

function declarationOfUnit(unit: Unit): object {
  const { id, label, help, family, inputs, parameters } = unit;
  const outputs = Object.fromEntries(outputKeysOf(unit).map((key) => [key, unit.outputs[key]]));
  return { id, kind: 'unit', label, help, family, inputs, outputs, parameters };
}

function sectionsOf(declarations: readonly Declaration[], kind: string): string[] {
  return [...new Set(declarations.map(({ family }) => family))].map((family) =>
    [`${family} (${kind})`, ...declarations.filter((unit) => unit.family === family).map(describeUnit)].join(
      '\n',
    ),
  );
}

export function listUnits({ json }: UnitsFlags): void {
  if (json)
    console.log(
      JSON.stringify([...allOperations().map(declarationOf), ...allUnits().map(declarationOfUnit)], null, 2),
    );
  else
    console.log(
      [...sectionsOf(allOperations(), 'operations'), ...sectionsOf(allUnits(), 'units')].join('\n\n'),
    );
}
