import type { Preset } from '../preset.ts';
import { DRUMS, KICK, SNARE } from './drums.ts';
import { ORGAN, PIANO, SYNTH } from './keyboards.ts';
import { CREATIVE, MASTER } from './mixes.ts';
import { BASS, BRASS, GUITAR, STRINGS } from './strings-and-winds.ts';
import { RAP, SPEECH, VOCALS } from './voices.ts';

export const EFFECT_PRESETS: readonly Preset[] = [
  VOCALS,
  RAP,
  SPEECH,
  GUITAR,
  BASS,
  PIANO,
  ORGAN,
  SYNTH,
  STRINGS,
  BRASS,
  KICK,
  SNARE,
  DRUMS,
  MASTER,
  CREATIVE,
].flat();
