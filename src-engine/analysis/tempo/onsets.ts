import type { Hertz } from '#engine/quantities.ts';
import type { Pass } from '../analyzer.ts';
import { spectra } from '../framer.ts';
import { MUSIC_RATE, MusicBand } from '../mono.ts';
import { geometricSteps, Series } from '../statistics.ts';

const SIZE = 1024;
const HOP = 256;
/** Envelopes have so many points a second. */
export const ENVELOPE_RATE: Hertz = MUSIC_RATE / HOP;
/** Where the bass drum's register ends, and where that of snares and cymbals begins. */
const REGISTER_EDGES: Hertz[] = [170, 2500];

export function binOf(hertz: Hertz): number {
  return Math.round((hertz * SIZE) / MUSIC_RATE);
}

/** Bands of a sixth of an octave, and at least a bin. */
const EDGES = [...new Set(geometricSteps(30, 10_500, 2 ** (1 / 6)).map(binOf))];
const REGISTER_OF_BAND = EDGES.slice(1).map(
  (edge) => REGISTER_EDGES.filter((hertz) => edge > binOf(hertz)).length,
);

export class ShortSpectra {
  readonly listeners: ((powers: Float32Array) => void)[] = [];

  constructor(pass: Pass) {
    pass
      .share(MusicBand)
      .listeners.push(spectra(SIZE, HOP, (powers) => this.listeners.forEach((listener) => listener(powers))));
  }
}

export function powerBetween(powers: Float32Array, firstBin: number, endBin: number): number {
  let sum = 0;
  for (let bin = firstBin; bin < endBin; bin++) sum += powers[bin];
  return sum;
}

/**
 * Spectral flux in a low, a middle and a high register: how much each band has risen over the last two hops.
 * Levels are taken to the power of 0.4, which is near what is heard and makes a gain change nothing else.
 */
export function listenForOnsets(pass: Pass): Series[] {
  const registers = Array.from({ length: REGISTER_EDGES.length + 1 }, () => new Series());
  const [earlier, rises] = [
    [0, 1].map(() => new Float64Array(EDGES.length)),
    new Float64Array(registers.length),
  ];
  let hops = 0;
  pass.share(ShortSpectra).listeners.push((powers) => {
    const levels = earlier[hops++ % 2];
    rises.fill(0);
    for (let band = 0; band < REGISTER_OF_BAND.length; band++) {
      const level = powerBetween(powers, EDGES[band], EDGES[band + 1]) ** 0.2;
      rises[REGISTER_OF_BAND[band]] += Math.max(0, level - levels[band]);
      levels[band] = level;
    }
    registers.forEach((series, register) => series.push(rises[register]));
  });
  return registers;
}
