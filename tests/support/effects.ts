import { applyEffects } from '#engine/graph/apply-effects.ts';
import { soleEffect } from '#engine/graph/effect-graph.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { emptyProject } from '#engine/project/document.ts';
import { RATE } from './graphs.ts';
import { concatenate, decibels, fitSine, sine } from './signals.ts';

/** Channels through a graph of effects, as an export would take them. */
export function throughGraph(
  graph,
  channels,
  { sampleRate = RATE, ringsOut = false, store = null, tempo = emptyProject().tempo } = {},
) {
  const warn = (text) => {
    throw new Error(text);
  };
  return concatenate(
    applyEffects([channels], {
      graph,
      channels: channels.length,
      sounds: new SoundShelf(sampleRate, store),
      tempo,
      position: 0,
      ringsOut,
      warn,
    }),
  );
}

export function through(type, values, channels, options = {}) {
  return throughGraph(soleEffect(type, values), channels, options);
}

export function impulse(frames, at = 0) {
  return Float32Array.from({ length: frames }, (_, frame) => Number(frame === at));
}

/** In dB, at one frequency, from an impulse response. */
export function responseOf(samples, hertz, sampleRate = RATE) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, frame) => {
    real += sample * Math.cos((2 * Math.PI * hertz * frame) / sampleRate);
    imaginary += sample * Math.sin((2 * Math.PI * hertz * frame) / sampleRate);
  });
  return decibels(Math.hypot(real, imaginary));
}

/** In dB, once a tone with a peak of `level` dB has settled. */
export function settledGain(type, values, level, hertz = 1000) {
  const amplitude = 10 ** (level / 20);
  const [out] = through(type, values, [sine(hertz, 2 * RATE, RATE, amplitude)]);
  return decibels(fitSine(out.subarray(1.5 * RATE, 1.9 * RATE), hertz, RATE).amplitude / amplitude);
}

/** The frames and values of the samples that stand out. */
export function spikesIn(samples, least = 1e-3) {
  return [...samples.entries()]
    .filter(([, sample]) => Math.abs(sample) > least)
    .map(([frame, sample]) => [frame, Number(sample.toFixed(4))]);
}

/** The first frame of each sound that follows at least `gap` frames of silence. */
export function onsetsIn(samples, gap = 500) {
  const onsets = [];
  let last = -Infinity;
  samples.forEach((sample, frame) => {
    if (sample === 0) return;
    if (frame - last > gap) onsets.push(frame);
    last = frame;
  });
  return onsets;
}
