import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Audio, ValuesOf } from '#engine/units/declaration.ts';
import { defineOperation } from '../operation.ts';
import { fillSteps, STEP_FRAMES } from '../steps.ts';
import { operandReader } from './operand.ts';
import { OPERATOR_LABELS, OPERATORS } from './operators.ts';

const PARAMETERS = {
  first: {
    kind: 'audio',
    label: 'First',
    help: 'The left side of the calculation.',
    absentLabel: 'The selection itself',
  },
  second: {
    kind: 'audio',
    label: 'Second',
    help: 'The term, factor, exponent, base or filling.',
    absentLabel: 'The selection itself',
  },
  operator: {
    kind: 'choice',
    label: 'Operator',
    help: 'Fill writes the second over the first. Where a power or a logarithm is undefined, the result is 0.',
    choices: { ...OPERATOR_LABELS, fill: 'Fill' },
    default: 'add',
  },
  length: {
    kind: 'choice',
    label: 'Length',
    help: 'How long the result is. Unless it repeats, the shorter sound is followed by silence.',
    choices: {
      repeat: 'Repeat the shorter',
      shorter: 'As the shorter',
      longer: 'As the longer',
      first: 'As the first',
      second: 'As the second',
    },
    default: 'longer',
  },
} as const;

function combinedFrames(input: Audio, values: ValuesOf<typeof PARAMETERS>): Frames {
  const first = (values.first ?? input).frames;
  const second = (values.second ?? input).frames;
  const longer = Math.max(first, second);
  return { repeat: longer, shorter: Math.min(first, second), longer, first, second }[values.length];
}

export const combine = defineOperation({
  id: 'combine',
  label: 'Combine two sounds',
  help: 'Calculates each sample from those of two sounds, which start together.',
  family: 'Arithmetic',
  reach: 'creates',
  parameters: PARAMETERS,
  resultFrames: combinedFrames,
  run(input, values) {
    const { operator } = values;
    const repeats = values.length === 'repeat';
    const second = values.second ?? input;
    const secondEnd = repeats && second.frames > 0 ? Infinity : second.frames;
    const readFirst = operandReader(values.first ?? input, repeats);
    const readSecond = operandReader(second, repeats);
    const buffer = createBlock(input.channels, STEP_FRAMES);

    return fillSteps(input.channels, combinedFrames(input, values), (block, start) => {
      const operands = sliceBlock(buffer, 0, block[0].length);
      readFirst(block, start);
      readSecond(operands, start);
      block.forEach((samples, channel) => {
        const operand = operands[channel];
        if (operator === 'fill') return samples.set(operand.subarray(0, Math.max(0, secondEnd - start)));
        const calculate = OPERATORS[operator];
        for (let frame = 0; frame < samples.length; frame++)
          samples[frame] = calculate(samples[frame], operand[frame]);
      });
    });
  },
});
