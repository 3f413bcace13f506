import { panGain } from '#engine/dsp/pan-law.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { TRACK_PAN } from '#engine/project/mix-parameters.ts';
import type { Frames } from '#engine/quantities.ts';
import { defineEffect } from '../effect.ts';

function setGains(result: Signal, position: Signal, side: number, frames: Frames): void {
  if (position.isSteady) return result.hold(panGain(position.level, side));
  const positions = position.read();
  const gains = result.write();
  for (let frame = 0; frame < frames; frame++) gains[frame] = panGain(positions[frame], side);
}

export const pan = defineEffect({
  id: 'pan',
  label: 'Pan',
  help: 'Places a signal between left and right. As on a track, the near side keeps its level.',
  family: 'Routing',
  widens: true,
  parameters: { pan: { ...TRACK_PAN, help: 'From -1 (left) to 1 (right).' } },
  pins: ['pan'],
  create: () => ({
    process({ in: input, pan: position, out }, frames) {
      for (let side = 0; side < 2; side++) {
        setGains(out[side], position, side, frames);
        out[side].setProduct(out[side], input[side], frames);
      }
    },
  }),
});
