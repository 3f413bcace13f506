/**
 * For the cues of `Rhythm`, in their order. `npm run bench -- tempo` fits them, by softmax regression on synthesized
 * grooves and on game music whose MIDI files state its tempo. A change to the cues needs a new fit.
 */
export const BEAT_WEIGHTS: readonly number[] = [
  // Octaves above 120 BPM, and their square.
  [0.95, -2.07],
  // The correlation of all onsets, from a quarter of a beat to eight beats.
  [-0.64, -0.18, -0.44, 0.04, 1.4, 1.27, 0.64, -0.07, 0.67, 0.47, 0.64, 0.3],
  // That of the low, middle and high register, and of low with high.
  [-0.27, -0.3, -0.06, -0.19, 3.48],
  [-0.51, -0.82, 1.13, -0.03, 0.84],
  [0.34, -0.01, -0.44, 1.01, -0.37],
  [-0.2, 0.03, 2.08, -0.82, -0.52],
  // The pulse of all onsets and of each register, from half the tempo to four times it.
  [-0.31, 0.18, 0.75, 0.47, 1.69],
  [1.04, -0.71, 1.3, -0.38, 1.02],
  [-0.23, 0.38, 0.6, 0.66, 1.47],
  [0.29, -0.13, 0.04, 0.2, 1.95],
].flat();
