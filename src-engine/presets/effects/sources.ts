/** What effect presets are sorted by. */
export const EFFECT_SOURCES = [
  'Vocals',
  'Rap',
  'Speech',
  'Guitar',
  'Bass',
  'Piano',
  'Organ',
  'Synth',
  'Strings',
  'Brass',
  'Kick',
  'Snare',
  'Drums',
  'Master',
  'Creative',
] as const;
