import { isKnob, outputKeysOf } from '#engine/graph/ports.ts';
import type { Parameter } from '#engine/units/declaration.ts';
import { UNITS } from '#engine/units/registry.ts';
import { type Port, type Unit, UNIT_FAMILIES } from '#engine/units/unit.ts';
import { describeAllowed } from '#engine/units/values.ts';

const INTRODUCTION = `# Unit reference

\`npm run reference\` writes this page from the units' declarations. \`waveloom units --json\` gives the same as data.
A knob can take a cable, and a setting cannot.`;

function portRow(key: string, { help, isStereo }: Port, kind: string): string[] {
  return [`\`${key}\``, isStereo ? `stereo ${kind}` : kind, '', '', help];
}

function parameterRow(key: string, parameter: Parameter): string[] {
  const initial =
    parameter.kind === 'audio' || parameter.kind === 'drawing' || parameter.kind === 'instrument'
      ? ''
      : `\`${String(parameter.default)}\``;
  const values = describeAllowed(parameter).replace(/^(a number from|one of) /, '');
  return [`\`${key}\``, isKnob(parameter) ? 'knob' : 'setting', values, initial, parameter.help];
}

function tableOf(rows: string[][]): string {
  const head = [['Key', 'Kind', 'Values', 'Default', 'Meaning'], Array<string>(5).fill('---')];
  return [...head, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function describeUnit(unit: Unit): string {
  const rows = [
    ...Object.entries(unit.inputs).map(([key, port]) => portRow(key, port, 'input')),
    ...Object.entries(unit.parameters).map(([key, parameter]) => parameterRow(key, parameter)),
    ...outputKeysOf(unit).map((key) => portRow(key, unit.outputs[key], 'output')),
  ];
  return [
    `### ${unit.label} (\`${unit.id}\`)`,
    unit.help,
    tableOf(rows),
    ...Object.values(unit.parameters).flatMap((parameter) =>
      parameter.kind === 'instrument'
        ? [
            'Each zone of its instrument has these settings.',
            tableOf(
              Object.entries(parameter.zone).map(([key, each]) => parameterRow(key, each).with(1, 'setting')),
            ),
          ]
        : [],
    ),
  ].join('\n\n');
}

export function unitReference(): string {
  const families = UNIT_FAMILIES.flatMap((family) => [
    `## ${family} units`,
    ...UNITS.filter((unit) => unit.family === family).map(describeUnit),
  ]);
  return [INTRODUCTION, ...families].join('\n\n');
}
