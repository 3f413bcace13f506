import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';

export const LONGEST_TRACE: Seconds = 2;
const FITTING_SPANS: Seconds[] = [0.002, 0.005, 0.02, 0.1, 0.5];
const CYCLES_SHOWN = 2;
/** A wave down to 20 Hz has its steepest rise within this. */
const TRIGGER_SEARCH: Seconds = 0.05;

/** A stretch of a signal, as an oscilloscope shows it. */
export interface Trace {
  samples: Float32Array;
  /** The trigger fell this share of a frame after the first sample. */
  offset: number;
  least: number;
  most: number;
}

function traceOf(samples: Float32Array, offset = 0): Trace {
  let [least, most] = [samples.at(0) ?? 0, samples.at(0) ?? 0];
  for (const sample of samples) {
    if (sample < least) least = sample;
    if (sample > most) most = sample;
  }
  return { samples, offset, least, most };
}

function lastOf(samples: Float32Array, frames: Frames): Float32Array {
  return samples.subarray(Math.max(0, samples.length - Math.round(frames)));
}

/** Where the signal rises through the middle of its range, each with the area of the lobe that follows. */
function risesIn(samples: Float32Array): { frame: Frames; offset: number; area: number }[] {
  const { least, most } = traceOf(samples);
  const level = least < 0 && most > 0 ? 0 : (least + most) / 2;
  const rises: ReturnType<typeof risesIn> = [];
  for (let frame = 1; frame < samples.length; frame++) {
    const [before, now] = [samples[frame - 1] - level, samples[frame] - level];
    if (before <= 0 && now > 0) rises.push({ frame: frame - 1, offset: before / (before - now), area: 0 });
    if (now > 0 && rises.length > 0) rises[rises.length - 1].area += now;
  }
  return rises;
}

function largestOf(rises: { area: number }[]): number {
  return rises.reduce((area, rise) => Math.max(area, rise.area), 0);
}

/** It starts at the rise before the largest lobe, so a wave that crosses zero often still stands still. */
export function triggeredTrace(samples: Float32Array, span: Seconds, sampleRate: Hertz): Trace {
  const frames = Math.round(span * sampleRate);
  const recent = lastOf(samples, frames + 2 * TRIGGER_SEARCH * sampleRate);
  const latest = recent.length - frames - 1;
  const rises = risesIn(recent).filter(({ frame }) => frame <= latest);
  const largest = largestOf(rises);
  const trigger = rises.findLast(({ area }) => area > 0.98 * largest);
  return trigger
    ? traceOf(recent.subarray(trigger.frame, trigger.frame + frames + 1), trigger.offset)
    : traceOf(lastOf(samples, frames));
}

/** The shortest span that shows a few cycles, which are counted by their large lobes. A slower signal rolls by. */
export function fittingTrace(samples: Float32Array, sampleRate: Hertz): Trace {
  const rises = risesIn(lastOf(samples, Math.max(...FITTING_SPANS) * sampleRate));
  const largest = largestOf(rises);
  const cycles = rises.filter(({ area }) => area > largest / 2).slice(-CYCLES_SHOWN - 1);
  const needed =
    cycles.length > CYCLES_SHOWN ? (cycles[CYCLES_SHOWN].frame - cycles[0].frame) / sampleRate : Infinity;
  const span = FITTING_SPANS.find((seconds) => seconds >= needed);
  return span ? triggeredTrace(samples, span, sampleRate) : traceOf(samples);
}
