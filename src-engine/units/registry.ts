import { controller } from './controls/controller.ts';
import { note } from './controls/note.ts';
import { sequencer } from './controls/sequencer.ts';
import { feedbackDelay } from './effects/feedback-delay.ts';
import { resonantFilter } from './effects/resonant-filter.ts';
import { amFmMatrix } from './generators/am-fm-matrix.ts';
import { constant } from './controls/constant.ts';
import { noise } from './generators/noise.ts';
import { sawtooth } from './generators/sawtooth.ts';
import { sine } from './generators/sine.ts';
import { square } from './generators/square.ts';
import { triangle } from './generators/triangle.ts';
import { wavetable } from './generators/wavetable.ts';
import { envelope } from './modulators/envelope.ts';
import { lfo } from './modulators/lfo.ts';
import { sampleAndHold } from './modulators/sample-and-hold.ts';
import { add } from './operators/add.ts';
import { divide } from './operators/divide.ts';
import { multiply } from './operators/multiply.ts';
import { negate } from './operators/negate.ts';
import { normalizer } from './operators/normalizer.ts';
import { reciprocal } from './operators/reciprocal.ts';
import { rectify } from './operators/rectify.ts';
import { subtract } from './operators/subtract.ts';
import { transpose } from './operators/transpose.ts';
import { waveshaper } from './operators/waveshaper.ts';
import { joinStereo } from './routing/join-stereo.ts';
import { mix } from './routing/mix.ts';
import { output } from './routing/output.ts';
import { pan } from './routing/pan.ts';
import { splitStereo } from './routing/split-stereo.ts';
import { voiceSum } from './routing/voice-sum.ts';
import type { Unit } from './unit.ts';

/** In the order of the palette. */
export const UNITS: readonly Unit[] = [
  sine,
  square,
  triangle,
  sawtooth,
  wavetable,
  noise,
  amFmMatrix,
  envelope,
  lfo,
  sampleAndHold,
  constant,
  note,
  controller,
  sequencer,
  add,
  subtract,
  multiply,
  divide,
  reciprocal,
  negate,
  rectify,
  normalizer,
  waveshaper,
  transpose,
  resonantFilter,
  feedbackDelay,
  output,
  pan,
  mix,
  splitStereo,
  joinStereo,
  voiceSum,
];

const BY_ID = new Map(UNITS.map((unit) => [unit.id, unit]));

export function findUnit(id: string): Unit | undefined {
  return BY_ID.get(id);
}
