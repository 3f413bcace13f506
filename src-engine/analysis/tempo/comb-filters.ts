import { defineAnalyzer, type Pass, rounded, type Stage } from '../analyzer.ts';
import { bestOf, Series, sumOf } from '../statistics.ts';
import { Correlation } from './correlation.ts';
import { binOf, powerBetween, ShortSpectra } from './onsets.ts';
import { periodOf } from './rhythm.ts';

/** Two classic methods, after Scheirer: a comb filter rings most at the tempo whose beats meet its teeth. */

const EDGES = [20, 200, 400, 800, 1600, 3200, 11_025].map(binOf);
const TEMPI = Array.from({ length: 1801 }, (_, step) => 60 + step / 10);
const TEETH = 3;

/** The rises in the envelopes of six bands, and what combs make of them. */
class CombBank implements Stage {
  readonly #rises = EDGES.slice(1).map(() => new Series());
  /** For each band, the energy that comes out of the comb of each tempo. It is empty for silence or under 3 s. */
  energies: number[][] = [];

  constructor(pass: Pass) {
    const levels = new Float64Array(this.#rises.length);
    pass.share(ShortSpectra).listeners.push((powers) =>
      this.#rises.forEach((rises, band) => {
        const level = Math.sqrt(powerBetween(powers, EDGES[band], EDGES[band + 1]));
        rises.push(Math.max(0, level - levels[band]));
        levels[band] = level;
      }),
    );
  }

  /** The energy of a comb's output is a sum over the input's correlation at the distances between its teeth. */
  flush(): void {
    const bands = this.#rises.map(({ values }) => new Correlation(values));
    const energyAt = (band: Correlation, period: number): number =>
      band.energy *
      sumOf(
        Array.from(
          { length: TEETH },
          (_, apart) => (apart > 0 ? 2 : 1) * (TEETH - apart) * band.at(apart * period),
        ),
      );
    this.energies = bands
      .filter(({ energy, reach }) => energy > 0 && reach >= (TEETH - 1) * periodOf(TEMPI[0]))
      .map((band) => TEMPI.map((bpm) => energyAt(band, periodOf(bpm))));
  }
}

function bestTempoOf(energies: number[]): number {
  return TEMPI[bestOf([...TEMPI.keys()], (step) => energies[step])];
}

export const tempoByCombTotal = defineAnalyzer({
  id: 'tempo-comb-total',
  label: 'Tempo by combs, total',
  help: 'The comb filter from 60 to 240 BPM that gives most energy over six bands',
  isOptional: true,
  fields: { bpmByCombTotal: { label: 'By combs, total', unit: 'BPM' } },
  start(pass) {
    const bank = pass.share(CombBank);
    const totals = (): number[] => TEMPI.map((_, step) => sumOf(bank.energies.map((band) => band[step])));
    return {
      finish: () => ({ bpmByCombTotal: bank.energies.length > 0 ? rounded(bestTempoOf(totals()), 1) : null }),
    };
  },
});

export const tempoByCombMean = defineAnalyzer({
  id: 'tempo-comb-mean',
  label: 'Tempo by combs, mean',
  help: 'The best comb of each of those bands, in a mean that is weighted by energy',
  isOptional: true,
  fields: { bpmByCombMean: { label: 'By combs, mean', unit: 'BPM' } },
  start(pass) {
    const bank = pass.share(CombBank);
    return {
      finish() {
        const weights = bank.energies.map((band) => Math.max(...band));
        return {
          bpmByCombMean: rounded(
            sumOf(bank.energies.map((band, index) => weights[index] * bestTempoOf(band))) / sumOf(weights),
            1,
          ),
        };
      },
    };
  },
});
