import { amountParameter } from '../graph-parameters.ts';
import type { NumberParameter } from '../parameter.ts';
import { MONO_IN, MONO_OUT } from '../unit.ts';

export const UNARY = { family: 'Operator', inputs: MONO_IN, outputs: MONO_OUT, pins: [] } as const;
export const BINARY = { family: 'Operator', inputs: {}, outputs: MONO_OUT, pins: ['a', 'b'] } as const;

export function operands(a: number, b: number): Record<'a' | 'b', NumberParameter> {
  return {
    a: amountParameter('A', 'The first operand.', a),
    b: amountParameter('B', 'The second operand.', b),
  };
}
