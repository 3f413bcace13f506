import type { Preset } from '../preset.ts';
import { BASICS } from './basics.ts';
import { BASS } from './bass.ts';
import { DRUMS } from './drums.ts';
import { GAME_EFFECTS } from './game-effects.ts';
import { KEYS } from './keys.ts';
import { LEADS } from './leads.ts';
import { PADS } from './pads.ts';
import { SEQUENCES } from './sequences.ts';
import { WEATHER } from './weather.ts';

export const DIAGRAM_PRESETS: readonly Preset[] = [
  BASICS,
  KEYS,
  BASS,
  LEADS,
  PADS,
  DRUMS,
  SEQUENCES,
  WEATHER,
  GAME_EFFECTS,
].flat();
