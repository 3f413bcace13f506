import { buildGraph } from '#engine/graph/builder.ts';
import { GraphRunner } from '#engine/graph/runner.ts';

export const RATE = 48_000;
/** The output unit's ceiling is at full scale, so signals reach it this much smaller. A power of two is exact. */
const HEADROOM = 2 ** -24;

/** The two sides of what a runner plays next. */
export function play(runner, frames, blockFrames = 256) {
  const block = [new Float32Array(frames), new Float32Array(frames)];
  for (let at = 0; at < frames; at += blockFrames)
    runner.render(block, at, Math.min(frames, at + blockFrames));
  return block;
}

export function renderSides(
  graph,
  frames,
  { sampleRate = RATE, blockFrames = 256, events = [], tempo = null, fed = null } = {},
) {
  const runner = new GraphRunner(graph, sampleRate);
  if (tempo) runner.clock.setTempo(tempo);
  const parts = [];
  let at = 0;
  for (const [frame, event] of [...events, [frames, null]]) {
    runner.feedOf = () => fed && [fed.subarray(at)];
    parts.push(play(runner, frame - at, blockFrames));
    at = frame;
    if (event) runner.play(event);
  }
  runner.release();
  if (runner.faults.length > 0) throw new Error(runner.faults[0].text);
  return [0, 1].map((side) => join(parts.map((part) => part[side])));
}

export function join(parts) {
  const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** A graph that ends in the outlet that `build` returns, of any size. */
export function tapped(build) {
  return buildGraph((graph) => {
    const quiet = graph.add('multiply', { a: build(graph), b: HEADROOM });
    graph.add('output', { in: quiet });
  });
}

export function sidesOf(build, frames, options = {}) {
  return renderSides(tapped(build), frames, options).map((side) => side.map((sample) => sample / HEADROOM));
}

/** The samples of the outlet that `build` returns. */
export function signalOf(build, frames, options = {}) {
  return sidesOf(build, frames, options)[0];
}

export function sampled(frames, valueAt, sampleRate = RATE) {
  return Float64Array.from({ length: frames }, (_, frame) => valueAt(frame / sampleRate, frame));
}

/** Exact when the samples hold whole cycles of every frequency in them. */
export function amplitudeAt(samples, hertz, sampleRate = RATE) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, frame) => {
    const angle = (2 * Math.PI * hertz * frame) / sampleRate;
    real += sample * Math.cos(angle);
    imaginary += sample * Math.sin(angle);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** The Bessel function of the first kind, from its integral. */
export function bessel(order, x) {
  const steps = 2000;
  let sum = 0;
  for (let step = 0.5; step < steps; step++)
    sum += Math.cos((order * Math.PI * step) / steps - x * Math.sin((Math.PI * step) / steps));
  return sum / steps;
}

/** The largest second difference. A jump or a corner stands out in it from any low tone. */
export function roughness(samples) {
  let greatest = 0;
  for (let frame = 2; frame < samples.length; frame++)
    greatest = Math.max(greatest, Math.abs(samples[frame] - 2 * samples[frame - 1] + samples[frame - 2]));
  return greatest;
}

export const noteOn = (key, velocity = 1) => ({ type: 'noteOn', key, velocity });
export const noteOff = (key) => ({ type: 'noteOff', key });
