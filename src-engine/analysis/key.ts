import { vertexOf } from '#engine/dsp/interpolation.ts';
import { hertzToKey } from '#engine/dsp/pitch.ts';
import type { Hertz } from '#engine/quantities.ts';
import { defineAnalyzer, rounded } from './analyzer.ts';
import { spectra } from './framer.ts';
import { MUSIC_RATE, MusicBand } from './mono.ts';
import { MUSICAL_KEYS } from './musical-key.ts';
import { correlationOf, sumOf } from './statistics.ts';

const SIZE = 8192;
const LOWEST: Hertz = 55;
const HIGHEST: Hertz = 2000;
const STEPS_PER_SEMITONE = 10;
const STEPS = 12 * STEPS_PER_SEMITONE;
/** A partial has this many times the mean power of the bins 3 to 5 away. */
const PROMINENCE = 8;
const SILENT = 1e-10;
/** Under these, too little of the sound is partials on one scale of semitones. */
const LEAST_TONAL = 0.15;
const LEAST_IN_TUNE = 0.15;

/** Krumhansl and Kessler's ratings of how well each degree fits a key. */
const PROFILES = {
  major: [6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88],
  minor: [6.33, 2.68, 3.52, 5.38, 2.6, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17],
};
/** A fit that is better by this much makes a key e times as likely. */
const FIT_SCALE = 0.04;

/** How much the partials of a recording sound at each tenth of a semitone of the octave. */
class PitchClasses {
  readonly weights = new Float64Array(STEPS);
  tonalPower = 0;
  power = 0;
  readonly #frame = new Float64Array(STEPS);

  add(powers: Float32Array): void {
    const [frame, binHertz] = [this.#frame.fill(0), MUSIC_RATE / SIZE];
    for (let bin = Math.ceil(LOWEST / binHertz); bin < HIGHEST / binHertz; bin++) {
      const power = powers[bin];
      this.power += power;
      if (power < SILENT || power <= powers[bin - 1] || power < powers[bin + 1]) continue;
      let around = 0;
      for (let away = 3; away <= 5; away++) around += Math.min(powers[bin - away], powers[bin + away]) / 3;
      if (power < PROMINENCE * around) continue;
      const offset = vertexOf(
        Math.log(powers[bin - 1] + SILENT),
        Math.log(power + SILENT),
        Math.log(powers[bin + 1] + SILENT),
      );
      const key = hertzToKey((bin + offset) * binHertz);
      const step = key * STEPS_PER_SEMITONE;
      frame[Math.floor(step) % STEPS] += Math.sqrt(power) * (1 - (step % 1));
      frame[Math.floor(step + 1) % STEPS] += Math.sqrt(power) * (step % 1);
      this.tonalPower += powers[bin - 1] + power + powers[bin + 1];
    }
    // A loud passage counts for more than a soft one, but not in proportion.
    const scale = sumOf(frame) ** -0.75;
    if (scale < Infinity) for (let step = 0; step < STEPS; step++) this.weights[step] += scale * frame[step];
  }

  /** The mean offset from the semitones of concert pitch, and from 0 to 1 how closely the partials keep to it. */
  tuning(): { semitones: number; closeness: number } {
    const [x, y] = [Math.cos, Math.sin].map((wave) =>
      sumOf(this.weights.map((weight, step) => weight * wave((2 * Math.PI * step) / STEPS_PER_SEMITONE))),
    );
    return { semitones: Math.atan2(y, x) / (2 * Math.PI), closeness: Math.hypot(x, y) / sumOf(this.weights) };
  }

  chroma(tuning: number): number[] {
    const chroma = Array.from({ length: 12 }, () => 0);
    this.weights.forEach((weight, step) => {
      const place = step / STEPS_PER_SEMITONE - tuning + 12;
      chroma[Math.round(place) % 12] += weight * Math.cos(Math.PI * place) ** 2;
    });
    return chroma;
  }
}

export const key = defineAnalyzer({
  id: 'key',
  label: 'Key',
  help: 'The major or minor key of the whole, and its tuning',
  fields: {
    key: { label: 'Key' },
    camelot: { label: 'Camelot code' },
    keyConfidence: { label: 'Key confidence', unit: 'share' },
    tuningCents: { label: 'Tuning', unit: 'cents' },
  },
  start(pass) {
    const classes = new PitchClasses();
    pass.share(MusicBand).listeners.push(spectra(SIZE, SIZE / 2, (powers) => classes.add(powers)));
    return {
      finish() {
        const { semitones, closeness } = classes.tuning();
        const chroma = classes.chroma(semitones);
        const isTonal = classes.tonalPower > LEAST_TONAL * classes.power && closeness > LEAST_IN_TUNE;
        const tuningCents = isTonal ? rounded(100 * semitones, 0) : null;
        const isChordal = chroma.filter((weight) => weight > 0.15 * Math.max(...chroma)).length >= 3;
        if (!isTonal || !isChordal) return { key: null, camelot: null, keyConfidence: null, tuningCents };

        const fits = MUSICAL_KEYS.map(({ tonic, isMinor }) =>
          correlationOf(PROFILES[isMinor ? 'minor' : 'major'], [
            ...chroma.slice(tonic),
            ...chroma.slice(0, tonic),
          ]),
        );
        const best = Math.max(...fits);
        const { name, camelot } = MUSICAL_KEYS[fits.indexOf(best)];
        const likelihood = 1 / sumOf(fits.map((fit) => Math.exp((fit - best) / FIT_SCALE)));
        return { key: name, camelot, keyConfidence: rounded(likelihood * best, 2), tuningCents };
      },
    };
  },
});
