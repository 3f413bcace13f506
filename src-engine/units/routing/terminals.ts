import { copySides } from '../effect.ts';
import { defineUnit, STEREO_IN, STEREO_OUT } from '../unit.ts';

/** Where sound enters and leaves a graph of effects. */

export const effectInput = defineUnit({
  id: 'effect-input',
  label: 'Input',
  help: 'The sound that the effects work on.',
  family: 'Routing',
  role: 'input',
  keepsMono: true,
  inputs: {},
  outputs: STEREO_OUT,
  parameters: {},
  pins: [],
  create: ({ feed }) => ({ process: ({ out }, frames) => feed(null, out, frames) }),
});

export const sidechain = defineUnit({
  id: 'sidechain',
  label: 'Sidechain',
  help: 'The sound of another track, before its effects, fader and mute.',
  family: 'Routing',
  role: 'input',
  inputs: {},
  outputs: STEREO_OUT,
  parameters: { track: { kind: 'track', label: 'Track', help: 'The track to listen to.', default: '' } },
  pins: [],
  create: ({ feed, settings }) => ({ process: ({ out }, frames) => feed(settings.track, out, frames) }),
});

export const effectOutput = defineUnit({
  id: 'effect-output',
  label: 'Output',
  help: 'What reaches it goes on to the fader. Branches that meet here add, with their latencies made equal.',
  family: 'Routing',
  role: 'output',
  keepsMono: true,
  inputs: STEREO_IN,
  outputs: STEREO_OUT,
  parameters: {},
  pins: [],
  create: (setup) => ({ process: ({ in: input, out }, frames) => copySides(setup, input, out, frames) }),
});
