import { InputError } from '#engine/errors.ts';
import { installed } from '#engine/plugins/installed.ts';
import { arithmetic } from './arithmetic/arithmetic.ts';
import { combine } from './arithmetic/combine.ts';
import { chirp } from './generate/chirp.ts';
import { drawnSpectrum } from './generate/drawn-spectrum.ts';
import { drawnWave } from './generate/drawn-wave.ts';
import { noise } from './generate/noise.ts';
import { silence } from './generate/silence.ts';
import { tone } from './generate/tone.ts';
import { fadeIn } from './level/fade-in.ts';
import { fadeOut } from './level/fade-out.ts';
import { gain } from './level/gain.ts';
import { invert } from './level/invert.ts';
import { normalizeLoudness } from './level/normalize-loudness.ts';
import { normalize } from './level/normalize.ts';
import type { Operation } from './operation.ts';
import { firLowpass } from './repair/fir-lowpass.ts';
import { noiseReduction } from './repair/noise-reduction.ts';
import { removeDc } from './repair/remove-dc.ts';
import { changeSpeed } from './time/change-speed.ts';
import { reverse } from './time/reverse.ts';
import { timeStretch } from './time/time-stretch.ts';
import { truncateSilence } from './time/truncate-silence.ts';

/** Those that are built in, in the order of the menus. */
export const OPERATIONS: readonly Operation[] = [
  gain,
  normalize,
  normalizeLoudness,
  fadeIn,
  fadeOut,
  invert,
  reverse,
  changeSpeed,
  timeStretch,
  truncateSilence,
  noiseReduction,
  removeDc,
  firLowpass,
  arithmetic,
  combine,
  tone,
  chirp,
  noise,
  silence,
  drawnWave,
  drawnSpectrum,
];

export function allOperations(): Operation[] {
  return [...OPERATIONS, ...installed.operations];
}

export function findOperation(id: string): Operation {
  const operation = allOperations().find((candidate) => candidate.id === id);
  if (operation) return operation;
  const ids = allOperations().map((known) => known.id);
  throw new InputError(`there is no operation "${id}"; choose from ${ids.join(', ')}`);
}
