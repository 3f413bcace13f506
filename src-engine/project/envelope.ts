import { decibelsToGain, faderToGain } from '#engine/dsp/decibels.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { FADER_TAPER, travelOf } from '#engine/units/parameter.ts';
import { type Curve, curveValueAt, pointsUpTo } from './curve.ts';
import { ENVELOPE_GAIN } from './mix-parameters.ts';

const TOP_GAIN = decibelsToGain(ENVELOPE_GAIN.max);

export function envelopeGainAt(envelope: Curve, frame: Frames): number {
  return faderToGain(curveValueAt(envelope, ENVELOPE_GAIN, frame));
}

/** Scales `frames` of a block that begins at `start` on the timeline. */
export function applyEnvelope(envelope: Curve, start: Frames, block: Block, frames: Frames): void {
  if (envelope.length === 0) return;
  for (let done = 0, next = pointsUpTo(envelope, start); done < frames; next++) {
    const before = envelope[Math.max(0, next - 1)];
    const after = envelope[Math.min(envelope.length - 1, next)];
    const until = next < envelope.length ? Math.min(frames, after.frame - start) : frames;

    if (before.value === after.value) {
      const gain = faderToGain(before.value);
      for (const samples of block) for (let frame = done; frame < until; frame++) samples[frame] *= gain;
    } else {
      const from = travelOf(ENVELOPE_GAIN, before.value);
      const slope = (travelOf(ENVELOPE_GAIN, after.value) - from) / (after.frame - before.frame);
      for (let frame = done; frame < until; frame++) {
        const gain = TOP_GAIN * (from + slope * (start + frame - before.frame)) ** FADER_TAPER;
        for (const samples of block) samples[frame] *= gain;
      }
    }
    done = until;
  }
}
