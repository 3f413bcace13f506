import type { Parameter } from '#engine/units/declaration.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import type { Unit } from '#engine/units/unit.ts';

export function isKnob(parameter: Parameter): parameter is NumberParameter {
  return parameter.kind === 'number' && !parameter.isSetting;
}

export function knobsOf({ parameters }: Unit): [key: string, parameter: NumberParameter][] {
  return Object.entries(parameters).flatMap(([key, parameter]) =>
    isKnob(parameter) ? [[key, parameter]] : [],
  );
}

/** All that a cable can lead to: the signal inputs, and then the knobs. */
export function inputKeysOf(unit: Unit): string[] {
  return [...Object.keys(unit.inputs), ...knobsOf(unit).map(([key]) => key)];
}

/** What an output unit sends goes to the speakers, and not to a cable. */
export function outputKeysOf(unit: Unit): string[] {
  return unit.role === 'output' ? [] : Object.keys(unit.outputs);
}

/** Where a cable goes when the unit is dropped on it. */
export function mainInputOf(unit: Unit): string | undefined {
  return inputKeysOf(unit).find((key) => key === 'in' || key === 'a') ?? unit.pins.at(0);
}

export function hasStereoPort({ inputs, outputs }: Unit): boolean {
  return [...Object.values(inputs), ...Object.values(outputs)].some(({ isStereo }) => isStereo);
}
