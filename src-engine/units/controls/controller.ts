import { Glide, SMOOTHING_SECONDS } from '#engine/dsp/glide.ts';
import { amountParameter, countSetting, shareParameter } from '../graph-parameters.ts';
import { spanning } from '../range.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';

export const controller = defineUnit({
  id: 'controller',
  label: 'Controller',
  help: 'Follows a MIDI controller, such as the modulation wheel, between two values.',
  family: 'Control',
  inputs: {},
  outputs: MONO_OUT,
  parameters: {
    number: countSetting('Number', 'The MIDI controller number. 1 is the modulation wheel.', {
      min: 0,
      max: 127,
      default: 1,
    }),
    rest: shareParameter('Rest', 'Its position until it is first moved.', 0),
    low: amountParameter('Low', 'The output at the bottom of its travel.', 0),
    high: amountParameter('High', 'The output at the top of its travel.', 1),
  },
  pins: ['low', 'high'],
  range: ({ low, high }) => spanning(...low, ...high),
  create({ sampleRate, settings, controls, remember, scratch }) {
    const position = remember(new Glide());
    const reach = scratch();
    return {
      process({ rest, low, high, out }, frames) {
        const moved = controls.controllers[Math.round(settings.number)];
        position.moveTo(Number.isNaN(moved) ? rest.at(0) : moved, SMOOTHING_SECONDS * sampleRate);
        position.render(out, frames);
        reach.setScaledSum(high, low, -1, frames);
        out.setProduct(out, reach, frames);
        out.setSum(out, low, frames);
      },
    };
  },
});
