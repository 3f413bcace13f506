/** Seeded test signals, and the measurements taken on them. */

export function sine(hertz, frames, sampleRate, amplitude = 0.5) {
  return Float32Array.from(
    { length: frames },
    (_, frame) => amplitude * Math.sin((2 * Math.PI * hertz * frame) / sampleRate),
  );
}

/** Uniform values in [0, 1) from a linear congruential generator. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function noise(frames, seed, amplitude = 0.5) {
  const random = seededRandom(seed);
  return Float32Array.from({ length: frames }, () => amplitude * (2 * random() - 1));
}

export function decibels(ratio) {
  return 20 * Math.log10(ratio);
}

export function rms(samples) {
  let sum = 0;
  for (const sample of samples) sum += sample * sample;
  return Math.sqrt(sum / samples.length);
}

export function peak(samples) {
  let greatest = 0;
  for (const sample of samples) greatest = Math.max(greatest, Math.abs(sample));
  return greatest;
}

/** Throws on unequal lengths, so that a short result cannot pass as a close one. */
export function difference(a, b) {
  if (a.length !== b.length) throw new Error(`lengths differ: ${a.length} and ${b.length}`);
  return Float64Array.from(a, (sample: number, frame) => sample - b[frame]);
}

export function middle(samples) {
  return samples.subarray(Math.floor(samples.length / 4), Math.floor((3 * samples.length) / 4));
}

/** A least-squares fit of one sine: its amplitude, and what is left beside it in dB of the whole. */
export function fitSine(samples, hertz, sampleRate) {
  const step = (2 * Math.PI * hertz) / sampleRate;
  let [ss, cc, sc, xs, xc] = [0, 0, 0, 0, 0];
  samples.forEach((sample, frame) => {
    const [s, c] = [Math.sin(step * frame), Math.cos(step * frame)];
    [ss, cc, sc, xs, xc] = [ss + s * s, cc + c * c, sc + s * c, xs + sample * s, xc + sample * c];
  });
  const determinant = ss * cc - sc * sc;
  const [a, b] = [(xs * cc - xc * sc) / determinant, (xc * ss - xs * sc) / determinant];
  const rest = Float64Array.from(
    samples,
    (sample: number, frame) => sample - a * Math.sin(step * frame) - b * Math.cos(step * frame),
  );
  return { amplitude: Math.hypot(a, b), residualDb: decibels(rms(rest) / rms(samples)) };
}

/** Joins blocks into one array per channel. It copies as it goes, since producers reuse their blocks. */
export function concatenate(blocks) {
  const copies = Array.from(blocks, (block: Float32Array[]) => block.map((channel) => channel.slice()));
  const frames = copies.reduce((sum, block) => sum + block[0].length, 0);
  return (copies[0] ?? []).map((first, channel) => {
    const whole = first instanceof Float64Array ? new Float64Array(frames) : new Float32Array(frames);
    let at = 0;
    for (const block of copies) {
      whole.set(block[channel], at);
      at += block[channel].length;
    }
    return whole;
  });
}

/** The largest difference between two lists of channels, which must agree in shape. */
export function distance(channels, others) {
  if (channels.length !== others.length)
    throw new Error(`channels differ: ${channels.length} and ${others.length}`);
  return Math.max(...channels.map((samples, channel) => peak(difference(samples, others[channel]))));
}

export function scaled(samples, gain) {
  return samples.map((sample) => sample * gain);
}
