import { CLASSIC_TEMPO_METHODS } from '#engine/analysis/registry.ts';
import { bestOf, sumOf } from '#engine/analysis/statistics.ts';
import { listenForOnsets } from '#engine/analysis/tempo/onsets.ts';
import { Rhythm } from '#engine/analysis/tempo/rhythm.ts';
import { USUAL_TEMPO_RANGE } from '#engine/analysis/tempo/tempo-range.ts';
import { measured } from '../support/analysis.ts';
import { GROOVE_RATE, grooves } from '../support/grooves.ts';
import { fitBeatWeights, isNear } from './fit-beat-weights.ts';
import { report } from './measure.ts';
import { gameMusic } from './tempo-material.ts';

const FOLDS = 3;

function caseOf({ style, bpm, samples, song = null }, index) {
  let onsets;
  const listener = { start: (pass) => ((onsets = listenForOnsets(pass)), { finish: () => ({}) }) };
  const classic = measured([listener, ...CLASSIC_TEMPO_METHODS], [samples], GROOVE_RATE);
  const rhythm = new Rhythm(onsets.map(({ values }) => values));
  const tempi = rhythm.candidates(USUAL_TEMPO_RANGE);
  const [cues, right] = [
    tempi.map((each) => rhythm.cuesFor(each)),
    tempi.findIndex((each) => isNear(each, bpm)),
  ];
  return {
    isGame: style === 'game music',
    fold: (song ?? index) % FOLDS,
    bpm,
    tempi,
    cues,
    right,
    found: classic,
  };
}

/** Fits the default method's weights, and scores it on songs that were left out of the fit, beside the classic methods. */
export function tempo({ folder }) {
  const cases = [];
  for (const pieces of [gameMusic(folder), grooves(12, 1)])
    for (const piece of pieces) cases.push(caseOf(piece, cases.length));
  const fitWithout = (left) => fitBeatWeights(cases.filter(({ fold, right }) => fold !== left && right >= 0));
  for (let fold = 0; fold < FOLDS; fold++) {
    const weights = fitWithout(fold);
    for (const { tempi, cues, found } of cases.filter((each) => each.fold === fold))
      found.bpm =
        tempi[
          cues.indexOf(bestOf(cues, (row: number[]) => sumOf(row.map((cue, index) => cue * weights[index]))))
        ];
  }
  for (const isGame of [true, false]) {
    const some = cases.filter((each) => each.isGame === isGame);
    for (const key of Object.keys(some[0].found)) {
      const shares = [[1], [1, 2, 3, 1 / 2, 1 / 3]].map((factors) =>
        Math.round(
          (100 *
            some.filter(({ found, bpm }) => factors.some((factor) => isNear(found[key], factor * bpm)))
              .length) /
            some.length,
        ),
      );
      report(
        `${some.length} ${isGame ? 'songs' : 'grooves'}, ${key}: right, related`,
        shares.join(', '),
        '%',
      );
    }
  }
  console.log(`  Weights for beat-weights.ts: ${fitWithout(null).join(', ')}`);
  return Promise.resolve();
}
