import { defineUnit, MONO_IN, MONO_OUT } from '../unit.ts';

export const voiceSum = defineUnit({
  id: 'voice-sum',
  label: 'Voice sum',
  help: 'Adds up the voices of an instrument, so that the units after it run once for all of them.',
  family: 'Routing',
  role: 'voice-sum',
  inputs: MONO_IN,
  outputs: MONO_OUT,
  parameters: {},
  pins: [],
  create: () => ({ process: ({ in: input, out }, frames) => out.setCopy(input, frames) }),
});
