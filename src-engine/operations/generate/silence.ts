import { defineOperation } from '../operation.ts';
import { DURATION, generatedFrames, signalSteps } from './generator.ts';

export const silence = defineOperation({
  id: 'generate-silence',
  label: 'Silence',
  help: 'Makes digital silence.',
  family: 'Generate',
  reach: 'creates',
  parameters: { duration: DURATION },
  resultFrames: generatedFrames,
  run: (input, values) => signalSteps(input.channels, generatedFrames(input, values), () => 0),
});
