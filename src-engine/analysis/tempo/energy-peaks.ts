import { RealFft } from '#engine/dsp/real-fft.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { defineAnalyzer, rounded } from '../analyzer.ts';
import { framer } from '../framer.ts';
import { Mono } from '../mono.ts';
import { bestOf, energyOf, geometricSteps, meanOf } from '../statistics.ts';

/** Two classic methods, which take a sudden rise in energy for a beat. */

const WINDOW: Frames = 1024;
const HOLD_OFF: Seconds = 0.1;
const SILENT = 1e-9;
/** Half an octave each, from the first bin. */
const BAND_EDGES = [...new Set(geometricSteps(1, WINDOW / 2 + 1, Math.SQRT2).map(Math.round))];
const TEMPO_STEPS = geometricSteps(60, 240, 1.002);

/** Takes the energy of each window, and keeps the gaps between beats. */
class EnergyPeaks {
  readonly #lastSecond: Float64Array;
  readonly #windowSeconds: Seconds;
  #windows = 0;
  #lastBeat = -Infinity;
  /** How often each gap has occurred, by its length in windows. */
  readonly gaps = new Map<number, number>();

  constructor(sampleRate: Hertz) {
    this.#windowSeconds = WINDOW / sampleRate;
    this.#lastSecond = new Float64Array(Math.max(2, Math.round(1 / this.#windowSeconds)));
  }

  add(energy: number): void {
    const [history, gap] = [this.#lastSecond, this.#windows - this.#lastBeat];
    const mean = meanOf(history);
    const variance = history.reduce((sum, each) => sum + (each - mean) ** 2, 0) / history.length;
    // Where beats stand out anyway, the threshold may be lower.
    const factor = clamp(1.55 - (0.1 * variance) / (mean * mean + SILENT ** 2), 1.2, 1.55);
    const hasRisen = energy > history[(this.#windows + history.length - 1) % history.length];
    if (energy > SILENT && hasRisen && energy > factor * mean && gap * this.#windowSeconds >= HOLD_OFF) {
      if (gap <= 2 * history.length) this.gaps.set(gap, (this.gaps.get(gap) ?? 0) + 1);
      this.#lastBeat = this.#windows;
    }
    history[this.#windows++ % history.length] = energy;
  }
}

/** The mean of the commonest gaps. One that is too short or long for a beat is doubled or halved. */
function tempoOfGaps(all: readonly EnergyPeaks[], sampleRate: Hertz): number | null {
  const windowsPerMinute = (60 * sampleRate) / WINDOW;
  const votes = all.flatMap(({ gaps }) =>
    Array.from(gaps, ([gap, count]) => {
      const octaves = Math.log2(windowsPerMinute / gap / 60);
      return {
        gap: gap * 2 ** (octaves < 0 ? Math.floor(octaves) : Math.max(0, Math.ceil(octaves - 2))),
        count,
      };
    }),
  );
  const votesFor = (bpm: number): typeof votes =>
    votes.filter(({ gap }) => Math.abs(gap - windowsPerMinute / bpm) <= 1);
  const countOf = (some: typeof votes): number => some.reduce((sum, { count }) => sum + count, 0);
  const chosen = votesFor(bestOf(TEMPO_STEPS, (bpm) => countOf(votesFor(bpm))));
  return countOf(chosen) < 2
    ? null
    : rounded(
        (windowsPerMinute * countOf(chosen)) / chosen.reduce((sum, { gap, count }) => sum + gap * count, 0),
        1,
      );
}

export const tempoByEnergy = defineAnalyzer({
  id: 'tempo-energy',
  label: 'Tempo by energy',
  help: 'The energy of each 1,024 samples against the mean of the last second',
  isOptional: true,
  fields: { bpmByEnergy: { label: 'By energy', unit: 'BPM' } },
  start(pass) {
    const peaks = new EnergyPeaks(pass.info.sampleRate);
    pass.share(Mono).listeners.push(framer(WINDOW, WINDOW, (frame) => peaks.add(energyOf(frame))));
    return { finish: () => ({ bpmByEnergy: tempoOfGaps([peaks], pass.info.sampleRate) }) };
  },
});

export const tempoByBands = defineAnalyzer({
  id: 'tempo-bands',
  label: 'Tempo by band energy',
  help: 'The same in each band of half an octave',
  isOptional: true,
  fields: { bpmByBands: { label: 'By band energy', unit: 'BPM' } },
  start(pass) {
    const [fft, bands] = [
      new RealFft(WINDOW),
      BAND_EDGES.slice(1).map(() => new EnergyPeaks(pass.info.sampleRate)),
    ];
    function listen(frame: Float32Array): void {
      fft.samples.set(frame);
      fft.forward();
      bands.forEach((peaks, band) => {
        let energy = 0;
        for (let bin = BAND_EDGES[band]; bin < BAND_EDGES[band + 1]; bin++) energy += fft.powerAt(bin);
        peaks.add(energy);
      });
    }
    pass.share(Mono).listeners.push(framer(WINDOW, WINDOW, listen));
    return { finish: () => ({ bpmByBands: tempoOfGaps(bands, pass.info.sampleRate) }) };
  },
});
