import { InputError } from '#engine/errors.ts';
import { defineOperation } from '../operation.ts';
import { changeSteps } from '../steps.ts';
import { isLogarithmBase, OPERATOR_LABELS, OPERATORS } from './operators.ts';

export const arithmetic = defineOperation({
  id: 'arithmetic',
  label: 'Arithmetic with a constant',
  help: 'Calculates each sample from itself and a number. Full scale is ±1.',
  family: 'Arithmetic',
  reach: 'each',
  parameters: {
    operator: {
      kind: 'choice',
      label: 'Operator',
      help: 'A fractional power keeps the sign of a sample. A logarithm is of its size, and leaves 0 as 0.',
      choices: { ...OPERATOR_LABELS, set: 'Set' },
      default: 'multiply',
    },
    value: {
      kind: 'number',
      label: 'Value',
      help: 'The term, factor, exponent, base or new sample.',
      unit: '',
      min: -1000,
      max: 1000,
      default: 0.5,
      scale: 'linear',
      step: 0.0001,
      isTyped: true,
    },
  },
  check({ operator, value }) {
    if (operator === 'logarithm' && !isLogarithmBase(Number(value))) {
      throw new InputError('value is the base of the logarithm, so it must be above 0 and other than 1');
    }
  },
  run(input, { operator, value }) {
    if (operator === 'set') return changeSteps(input, (samples) => samples.fill(value));
    const calculate = OPERATORS[operator];
    return changeSteps(input, (samples) => {
      for (let frame = 0; frame < samples.length; frame++) samples[frame] = calculate(samples[frame], value);
    });
  },
});
