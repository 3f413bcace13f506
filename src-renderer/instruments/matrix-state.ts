import { create } from 'zustand';
import type { PlainValue } from '#engine/units/declaration.ts';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import {
  type ActiveRow,
  activeRows,
  type MatrixCell,
  MAX_INDEX,
} from '#engine/units/generators/matrix-layout.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { defaultValues } from '#engine/units/values.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { currentGesture } from '#renderer/app/host/gesture.ts';

export type MatrixValues = Record<string, PlainValue>;

const DEFAULTS = defaultValues(amFmMatrix.parameters);
/** The bottom of the pad, for each top. */
const LOWEST_HERTZ: Record<string, number> = { 20: 0.1, 200: 1, 2000: 10, 10_000: 20 };

export const useSelectedCell = create<MatrixCell>(() => '31');

export function useMatrixValues(): MatrixValues {
  return { ...DEFAULTS, ...useHost(({ project }) => project.matrix.values) };
}

export function setMatrix(values: MatrixValues): void {
  send('setMatrix', { values, gesture: currentGesture() });
}

export function declared(key: string): NumberParameter {
  return amFmMatrix.parameters[key] as NumberParameter;
}

/** One oscillator, as the panel shows it. Its parameters are narrowed to its range and to what it does. */
export interface Oscillator {
  name: string;
  isOn: boolean;
  /** What it does, or would do if it were on. */
  use: ActiveRow['use'];
  frequency: NumberParameter;
  index: NumberParameter;
}

export function oscillatorAt(values: MatrixValues, cell: MatrixCell): Oscillator {
  const { use } = activeRows({ ...values, [`on${cell}`]: true }).find(({ cells }) => cells.includes(cell))!;
  const range = values[`range${cell}`] as string;
  const [min, max] = [LOWEST_HERTZ[range], Number(range)];
  const frequency = declared(`frequency${cell}`);
  const index = declared(`index${cell}`);
  return {
    name: `${cell[0]}.${cell[1]}`,
    isOn: values[`on${cell}`] === true,
    use,
    frequency: {
      ...frequency,
      min,
      max,
      scale: 'log',
      step: max > 200 ? 0.1 : 0.01,
      default: Math.max(min, Math.min(frequency.default, max)),
    },
    index: use === 'am' ? { ...index, max: MAX_INDEX.am, scale: 'linear' } : index,
  };
}
