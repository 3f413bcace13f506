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
    const [position, takeover] = [remember(new Glide()), remember(new Glide())];
    const smoothing = SMOOTHING_SECONDS * sampleRate;
    const share = scratch();
    return {
      process({ rest, low, high, out }, frames) {
        const moved = controls.omni.controllers[Math.round(settings.number)];
        takeover.moveTo(Number.isNaN(moved) ? 0 : 1, smoothing);
        takeover.render(out, frames);
        if (Number.isNaN(moved)) share.setCopy(rest, frames);
        else {
          position.moveTo(moved, smoothing);
          position.render(share, frames);
          share.setBlend(rest, share, out, frames);
        }
        out.setBlend(low, high, share, frames);
      },
    };
  },
});
