import {
  compressor,
  delaySend,
  effect,
  equalizer,
  highpass,
  level,
  lowpass,
  presetsFor,
  reverbSend,
  sends,
  series,
  type Stage,
} from './parts.ts';

/** The dry drum opens the gate, so the reverb ends a fixed time after each hit. */
const GATED_REVERB: Stage = (graph, input) => {
  const room = effect('reverb', { algorithm: 'dattorro', decay: 3, damping: 0.2, mix: 1 })(graph, input);
  return level(-3)(
    graph,
    effect('gate', { sidechain: input, threshold: -26, hold: 160, release: 40 })(graph, room),
  );
};

export const KICK = presetsFor('Kick', [
  [
    'Punchy kick',
    'Weight and beater, with the box taken out.',
    equalizer(['highpass', 28], ['peak', 65, 3, 1.2], ['peak', 350, -5], ['peak', 3500, 4]),
    compressor(-18, 4, [25, 90], 1),
  ],
  [
    'Deep kick',
    'A ringing low band beside it.',
    level(-2),
    sends(series(effect('filter', { type: 'bandpass', frequency: 52, q: 6 }), level(2))),
    effect('limiter'),
  ],
  [
    'Gated kick',
    'Short, and free of spill.',
    effect('gate', { threshold: -26, hold: 50, release: 80 }),
    equalizer(['peak', 80, 2], ['peak', 400, -4], ['highshelf', 4000, 4]),
  ],
  [
    'Distorted kick',
    'A clipped copy for hard styles.',
    level(-3),
    sends(
      series(
        effect('distortion', { shape: 'hard', drive: 26, oversampling: '8', output: -19 }),
        lowpass(5000),
      ),
    ),
  ],
]);

export const SNARE = presetsFor('Snare', [
  [
    'Cracking snare',
    'Body and snap, with the attack let through.',
    equalizer(['highpass', 90], ['peak', 200, 2.5], ['peak', 800, -2], ['peak', 5000, 3.5]),
    compressor(-20, 4, [10, 80], 2),
  ],
  ['Gated snare', 'The big reverb that stops dead.', highpass(100), sends(GATED_REVERB)],
  [
    'Plate snare',
    'A bright plate after a short gap.',
    compressor(-18, 3, [12, 100], 1),
    sends(reverbSend('dattorro', 1.5, 20, -7, 0.2)),
  ],
  [
    'Dub snare',
    'Echoes that darken as they wander off.',
    sends(
      delaySend({ mode: 'ping-pong', sync: '1/8D', feedback: 0.65, damping: 0.7 }, -4),
      reverbSend('schroeder', 1.8, 0, -14),
    ),
  ],
]);

export const DRUMS = presetsFor('Drums', [
  [
    'Parallel drum compression',
    'A flattened copy, with more bass and treble, under the kit.',
    level(-3),
    sends(
      series(
        compressor(-36, 10, [0.2, 60], 12),
        equalizer(['lowshelf', 100, 4], ['highshelf', 8000, 4]),
        level(-4),
      ),
    ),
  ],
  [
    'Drum bus glue',
    'A few dB of slow compression, and some warmth.',
    compressor(-18, 2.5, [30, 120], 2),
    effect('distortion', { drive: 4, output: -3 }),
  ],
  [
    'Drum room',
    'A compressed room beside the close sound.',
    level(-1),
    sends(
      series(
        effect('convolution', { impulse: 'room', predelay: 8, mix: 1 }),
        compressor(-30, 6, [2, 100], 2),
      ),
    ),
  ],
  [
    'Dusty break',
    'Narrow, dull and saturated, as from an old sampler.',
    equalizer(['highpass', 55], ['peak', 1200, 2], ['lowpass', 7000]),
    effect('distortion', { shape: 'tube', drive: 14, output: -11 }),
    effect('width', { width: 0.5 }),
  ],
  [
    'Overheads',
    'Cymbals without the kick or the harshness.',
    equalizer(['highpass', 180], ['peak', 3500, -2], ['highshelf', 11_000, 3]),
    effect('width', { width: 1.2 }),
  ],
]);
