import { installed } from '#engine/plugins/installed.ts';
import { constant } from './controls/constant.ts';
import { controller } from './controls/controller.ts';
import { note } from './controls/note.ts';
import { sequencer } from './controls/sequencer.ts';
import { compressor } from './dynamics/compressor.ts';
import { deEsser } from './dynamics/de-esser.ts';
import { expander } from './dynamics/expander.ts';
import { gate } from './dynamics/gate.ts';
import { limiter } from './dynamics/limiter.ts';
import { multibandCompressor } from './dynamics/multiband-compressor.ts';
import { chorus } from './effects/chorus.ts';
import { convolution } from './effects/convolution.ts';
import { delay } from './effects/delay.ts';
import { distortion } from './effects/distortion.ts';
import { feedbackDelay } from './effects/feedback-delay.ts';
import { flanger } from './effects/flanger.ts';
import { phaser } from './effects/phaser.ts';
import { pitchShift } from './effects/pitch-shift.ts';
import { reverb } from './effects/reverb.ts';
import { tremolo } from './effects/tremolo.ts';
import { vibrato } from './effects/vibrato.ts';
import { wah } from './effects/wah.ts';
import { comb } from './filters/comb.ts';
import { equalizer } from './filters/equalizer.ts';
import { filter } from './filters/filter.ts';
import { graphicEqualizer } from './filters/graphic-equalizer.ts';
import { resonantFilter } from './filters/resonant-filter.ts';
import { amFmMatrix } from './generators/am-fm-matrix.ts';
import { metronome } from './generators/metronome.ts';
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
import { effectInput, effectOutput, sidechain } from './routing/terminals.ts';
import { voiceSum } from './routing/voice-sum.ts';
import { volume } from './routing/volume.ts';
import { width } from './routing/width.ts';
import { sampler } from './sampler/sampler.ts';
import type { Unit } from './unit.ts';

/** Those that are built in, in the order of the palette. */
export const UNITS: readonly Unit[] = [
  sine,
  square,
  triangle,
  sawtooth,
  wavetable,
  noise,
  amFmMatrix,
  sampler,
  metronome,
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
  filter,
  equalizer,
  graphicEqualizer,
  comb,
  resonantFilter,
  compressor,
  expander,
  gate,
  limiter,
  deEsser,
  multibandCompressor,
  reverb,
  convolution,
  delay,
  chorus,
  flanger,
  phaser,
  vibrato,
  tremolo,
  wah,
  distortion,
  pitchShift,
  feedbackDelay,
  output,
  effectInput,
  effectOutput,
  sidechain,
  volume,
  pan,
  width,
  mix,
  splitStereo,
  joinStereo,
  voiceSum,
];

const BY_ID = new Map(UNITS.map((unit) => [unit.id, unit]));

export function findUnit(id: string): Unit | undefined {
  return BY_ID.get(id) ?? installed.units.find((unit) => unit.id === id);
}

export function allUnits(): Unit[] {
  return [...UNITS, ...installed.units];
}
