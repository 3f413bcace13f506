import { fader, type NumberParameter } from '#engine/units/parameter.ts';

export const TRACK_GAIN = fader('Gain', 'Level of the track in the mix', 24);
export const OUTPUT_GAIN = fader('Output gain', 'Level of the track on this output channel', 12);
export const MASTER_GAIN = fader('Master', 'Level of the whole mix, as heard and as exported', 12);

export const TRACK_PAN: NumberParameter = {
  kind: 'number',
  label: 'Pan',
  help: 'Turns the far side down; the centre leaves both sides at full level',
  unit: 'pan',
  min: -1,
  max: 1,
  default: 0,
  scale: 'linear',
  step: 0.01,
};

export const CLIP_GAIN = fader('Clip gain', 'Level of this clip alone', 36);
export const ENVELOPE_GAIN = fader('Envelope', 'Level of the track along the timeline', 6);

export const TEMPO: NumberParameter = {
  kind: 'number',
  label: 'Tempo',
  help: 'Beats a minute',
  unit: '',
  min: 20,
  max: 400,
  default: 120,
  scale: 'log',
  step: 0.01,
};
