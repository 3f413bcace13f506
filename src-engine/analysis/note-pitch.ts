import { peakOf } from '#engine/dsp/blocks.ts';
import { powerOfTwoAtLeast, RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import { keepsFalling } from './pitch-fall.ts';
import { bestOf } from './statistics.ts';

const LOWEST: Hertz = 26;
const HIGHEST: Hertz = 4400;
const TOP_PARTIAL: Hertz = 9000;
const WINDOW: Seconds = 0.3;
/** How much of a note is listened to, from its start. */
const LISTENED: Seconds = 2;
const MOST_PARTIALS = 40;
const MOST_HARMONICS = 20;
/** A partial is this many times as strong as the floor around it, and no weaker than this share of the strongest. */
const PROMINENCE = 5;
const WEAKEST = 0.003;
/** The pitch is the highest that explains nearly as much as any does. */
const NEARLY = 0.86;
/**
 * It may also be one that holds this share of the energy, unless a lower one explains this share of what it leaves.
 * Of the faint rattle of a soundboard or a bar, a third fits any low pitch by chance.
 */
const DOMINANT = 0.9;
const BEYOND_CHANCE = 2 / 3;
/** Under these shares of all partials and of all energy, it is no note. */
const LEAST_EXPLAINED = 0.62;
const LEAST_TONAL = 0.4;

interface Partial {
  hertz: Hertz;
  weight: number;
  energy: number;
}

/** From where the sound sets in. */
function openingOf(samples: Float32Array, sampleRate: Hertz): Float32Array {
  const peak = peakOf(samples);
  const start = Math.max(
    0,
    samples.findIndex((sample) => Math.abs(sample) > peak / 20),
  );
  return samples.subarray(start, start + Math.round(LISTENED * sampleRate));
}

/** The mean power in each bin. */
function spectrumOf(
  heard: Float32Array,
  sampleRate: Hertz,
): { powers: Float64Array; binHertz: Hertz; lobe: number } {
  const length = Math.min(heard.length, Math.round(WINDOW * sampleRate));
  const fft = new RealFft(powerOfTwoAtLeast(Math.max(4, 2 * length)));
  const window = createWindow('hann', length);
  const powers = new Float64Array(fft.bins);
  for (let at = 0; at + length <= heard.length; at += Math.ceil(length / 4) || 1) {
    fft.forwardWindowed(heard, at, window);
    for (let bin = 0; bin < fft.bins; bin++) powers[bin] += fft.powerAt(bin);
  }
  return { powers, binHertz: sampleRate / fft.size, lobe: Math.ceil((2 * fft.size) / Math.max(1, length)) };
}

/** Vibrato and ensembles spread a partial over some 2%, so each is the centre of gravity of that much. */
function partialsOf(samples: Float32Array, sampleRate: Hertz): { partials: Partial[]; energy: number } {
  const { powers, binHertz, lobe } = spectrumOf(samples, sampleRate);
  const [first, last] = [
    Math.ceil((0.9 * LOWEST) / binHertz),
    Math.min(powers.length - 2, Math.floor(TOP_PARTIAL / binHertz)),
  ];
  const partials: Partial[] = [];
  for (let bin = first; bin <= last; bin++) {
    if (powers[bin] <= powers[bin - 1] || powers[bin] < powers[bin + 1]) continue;
    const reach = Math.max(lobe, Math.min(Math.round(0.025 * bin), Math.round(60 / binHertz)));
    const near = powers.subarray(Math.max(0, bin - reach), bin + reach + 1);
    if (near.some((power) => power > powers[bin])) continue;
    const around = powers.slice(Math.max(0, bin - 4 * reach), bin + 4 * reach + 1).sort();
    if (powers[bin] < PROMINENCE ** 2 * around[around.length >> 2]) continue;
    const energy = near.reduce((sum, power) => sum + power);
    const centre =
      near.reduce((sum, power, index) => sum + power * index, 0) / energy + Math.max(0, bin - reach);
    partials.push({ hertz: centre * binHertz, weight: energy ** 0.35, energy });
  }
  const strongest = partials.sort((a, b) => b.energy - a.energy).at(0)?.energy ?? 0;
  return {
    partials: partials.slice(0, MOST_PARTIALS).filter(({ energy }) => energy > WEAKEST ** 2 * strongest),
    energy: powers.subarray(first, last + 1).reduce((sum, power) => sum + power, 0),
  };
}

/** From 1 for a partial that is a harmonic of the pitch to 0 for one that is not. Stiff strings run sharp. */
function fitOf({ hertz }: Partial, pitch: Hertz): number {
  const harmonic = Math.round(hertz / pitch);
  if (harmonic < 1 || harmonic > MOST_HARMONICS) return 0;
  const miss = (hertz / pitch - harmonic) / Math.min(0.22, 0.03 * harmonic);
  return Math.max(0, 1 - miss ** 4);
}

/** A skin's lowest mode is its strongest. Higher up, a partial could be mistaken for its neighbour. */
function isDrum(heard: Float32Array, [strongest, ...others]: Partial[], sampleRate: Hertz): boolean {
  const isLowest = others.every(
    ({ hertz, energy }) => hertz > 0.75 * strongest.hertz || energy < 0.1 * strongest.energy,
  );
  return isLowest && keepsFalling(heard, strongest.hertz, sampleRate);
}

/** The pitch of a single note, from the partials that it is a common divisor of. Null for sound that has none. */
export function pitchOfNote(samples: Float32Array, sampleRate: Hertz): Hertz | null {
  const heard = openingOf(samples, sampleRate);
  const { partials, energy } = partialsOf(heard, sampleRate);
  if (partials.length === 0 || isDrum(heard, partials, sampleRate)) return null;
  const sumOf = (valueOf: (partial: Partial) => number): number =>
    partials.reduce((sum, partial) => sum + valueOf(partial), 0);
  const candidates = partials
    .slice(0, 8)
    .flatMap(({ hertz }) => Array.from({ length: 10 }, (_, index) => hertz / (index + 1)))
    .filter((pitch) => pitch >= LOWEST && pitch <= HIGHEST)
    .map((pitch) => ({
      pitch,
      explained: sumOf((partial) => partial.weight * fitOf(partial, pitch)),
      held: sumOf((partial) => partial.energy * fitOf(partial, pitch)),
    }));
  const all = { weight: sumOf(({ weight }) => weight), energy: sumOf((partial) => partial.energy) };
  const most = Math.max(0, ...candidates.map(({ explained }) => explained));
  if (most < LEAST_EXPLAINED * all.weight) return null;
  const plausible = candidates.filter(
    ({ explained, held }) =>
      explained >= NEARLY * most ||
      (held > DOMINANT * all.energy && most - explained < BEYOND_CHANCE * (all.weight - explained)),
  );
  const { pitch, held } = bestOf(plausible, (candidate) => candidate.pitch);
  if (held < LEAST_TONAL * energy) return null;

  // The low harmonics decide the tuning, as they do for the ear.
  const trustIn = (partial: Partial): number =>
    (partial.weight * fitOf(partial, pitch)) / (partial.hertz / pitch);
  return (
    sumOf((partial) => (trustIn(partial) * partial.hertz) / Math.max(1, Math.round(partial.hertz / pitch))) /
    sumOf(trustIn)
  );
}
