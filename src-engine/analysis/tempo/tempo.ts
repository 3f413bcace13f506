import type { Seconds } from '#engine/quantities.ts';
import { defineAnalyzer, rounded, type TempoRange } from '../analyzer.ts';
import { sumOf } from '../statistics.ts';
import { BEAT_WEIGHTS } from './beat-weights.ts';
import { trackBeats } from './beats.ts';
import { ENVELOPE_RATE, listenForOnsets } from './onsets.ts';
import { periodOf, Rhythm } from './rhythm.ts';
import { USUAL_TEMPO_RANGE } from './tempo-range.ts';

const SHORTEST: Seconds = 1.8;
/** Noise and speech repeat by chance, up to this over the root of their length in seconds. */
const CHANCE = 0.55;
const LEAST_REGULARITY = 0.045;
/** Music that repeats this much more has a beat beyond doubt. */
const CLEAR_MARGIN = 0.2;

const NO_TEMPO = { bpm: null, tempoConfidence: null, halfBpm: null, doubleBpm: null, beats: null };

/** Each candidate with the likelihood that it is the beat. */
function weighTempi(rhythm: Rhythm, range: TempoRange): { bpm: number; likelihood: number }[] {
  const tempi = rhythm.candidates(range);
  const odds = tempi.map((bpm) =>
    Math.exp(sumOf(rhythm.cuesFor(bpm).map((cue, index) => cue * BEAT_WEIGHTS[index]))),
  );
  return tempi
    .map((bpm, index) => ({ bpm, likelihood: odds[index] / sumOf(odds) }))
    .sort((a, b) => b.likelihood - a.likelihood);
}

export const tempo = defineAnalyzer({
  id: 'tempo',
  label: 'Tempo',
  help: 'The beat of music, from how its onsets repeat',
  fields: {
    bpm: { label: 'Tempo', unit: 'BPM' },
    tempoConfidence: { label: 'Tempo confidence', unit: 'share' },
    halfBpm: { label: 'Half tempo', unit: 'BPM' },
    doubleBpm: { label: 'Double tempo', unit: 'BPM' },
    beats: { label: 'Beats' },
  },
  start(pass) {
    const onsets = listenForOnsets(pass);
    return {
      finish() {
        const seconds = onsets[0].values.length / ENVELOPE_RATE;
        if (seconds < SHORTEST) return NO_TEMPO;
        const rhythm = new Rhythm(onsets.map(({ values }) => values));
        const tempi = weighTempi(rhythm, pass.tempoRange ?? USUAL_TEMPO_RANGE);
        const margin =
          Math.max(...tempi.map(({ bpm }) => rhythm.regularity(bpm, 8))) -
          Math.max(LEAST_REGULARITY, CHANCE / Math.sqrt(seconds));
        if (!(margin > 0)) return NO_TEMPO;
        const bpm = rhythm.refined(tempi[0].bpm);
        return {
          bpm: rounded(bpm, 1),
          tempoConfidence: rounded(tempi[0].likelihood * Math.min(1, margin / CLEAR_MARGIN), 2),
          halfBpm: rounded(bpm / 2, 1),
          doubleBpm: rounded(2 * bpm, 1),
          beats: trackBeats(rhythm.envelope, periodOf(bpm)).map((point) =>
            rounded(point / ENVELOPE_RATE, 3)!,
          ),
        };
      },
    };
  },
});
