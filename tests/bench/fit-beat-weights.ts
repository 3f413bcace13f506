import { sumOf } from '#engine/analysis/statistics.ts';

/** Keeps the weights small, since there are few pieces for so many cues. */
const SHRINKAGE = 0.003;
const ROUNDS = 400;

export const isNear = (bpm, truth) => Math.abs(bpm / truth - 1) <= 0.04;

/** A softmax regression by gradient descent. A case has the `cues` of each candidate, and the index of the `right` one. */
export function fitBeatWeights(cases) {
  const weights = new Float64Array(cases[0].cues[0].length);
  const momentum = new Float64Array(weights.length);
  for (let round = 0; round < ROUNDS; round++) {
    const slope = weights.map((weight) => SHRINKAGE * weight);
    for (const { cues, right } of cases) {
      const odds = cues.map((row) => {
        let score = 0;
        for (let cue = 0; cue < row.length; cue++) score += row[cue] * weights[cue];
        return Math.exp(score);
      });
      const total = sumOf(odds);
      cues.forEach((row, candidate) => {
        const error = (odds[candidate] / total - Number(candidate === right)) / cases.length;
        for (let cue = 0; cue < row.length; cue++) slope[cue] += error * row[cue];
      });
    }
    slope.forEach((each, cue) => (weights[cue] += momentum[cue] = 0.95 * momentum[cue] - 0.3 * each));
  }
  return Array.from(weights, (weight) => Number(weight.toFixed(2)));
}
