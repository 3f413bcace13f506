import {
  compressor,
  delaySend,
  effect,
  equalizer,
  highpass,
  level,
  lowpass,
  parallel,
  presetsFor,
  reverbSend,
  sends,
  series,
  type Stage,
} from './parts.ts';

const RING_MODULATOR: Stage = (graph, input) => [
  graph.add('multiply', { a: input, b: graph.add('sine', { frequency: 55, amplitude: 1 }) }, 'Ring'),
];

export const MASTER = presetsFor('Master', [
  ['Safety limiter', 'Changes nothing until a true peak would pass -1 dB.', effect('limiter')],
  [
    'Gentle master',
    'A touch of glue and air.',
    equalizer(['highpass', 22], ['peak', 300, -0.7], ['highshelf', 12_000, 1]),
    compressor(-20, 1.6, [30, 250], 1.5, { knee: 10 }),
    effect('limiter', { gain: 1.5 }),
  ],
  [
    'Loud master',
    'Three bands held down, and driven into the limiter.',
    highpass(25),
    effect('multiband-compressor'),
    effect('limiter', { gain: 7, release: 60 }),
  ],
  [
    'Warm master',
    'Soft saturation and a rounder top.',
    equalizer(['lowshelf', 120, 1], ['highshelf', 9000, -1.2]),
    effect('distortion', { shape: 'tube', drive: 3, output: -2, mix: 0.6 }),
    effect('limiter', { gain: 1 }),
  ],
  [
    'Wide master',
    'Wider sides, with the middle as it was.',
    effect('width', { width: 1.3 }),
    effect('limiter'),
  ],
  [
    'Upward master',
    'Lifts the quiet parts with a compressed copy.',
    sends(compressor(-44, 3, [3, 300], 8, { detector: 'rms' })),
    effect('limiter', { gain: -2 }),
  ],
]);

export const CREATIVE = presetsFor('Creative', [
  [
    'Telephone',
    'From 300 Hz to 3.4 kHz, a little overloaded.',
    equalizer(
      ['highpass', 300, 0, 0.54],
      ['highpass', 300, 0, 1.31],
      ['peak', 1600, 4],
      ['lowpass', 3400, 0, 0.54],
      ['lowpass', 3400, 0, 1.31],
    ),
    effect('distortion', { drive: 16, tone: 4000, output: -12 }),
    effect('width', { width: 0 }),
  ],
  [
    'Megaphone',
    'A horn, and its echo from across the street.',
    equalizer(['highpass', 600], ['peak', 1900, 9, 1.5], ['lowpass', 4000]),
    effect('distortion', { shape: 'hard', drive: 24, tone: 5000, output: -18 }),
    sends(delaySend({ mode: 'slapback', time: 190 }, -12)),
  ],
  [
    'Under water',
    'Muffled and wavering.',
    lowpass(520),
    effect('vibrato', { rate: 2.6, depth: 1.6 }),
    effect('chorus', { depth: 4 }),
    level(5),
    sends(reverbSend('dattorro', 2.5, 0, -8, 0.9)),
  ],
  ['Jet', 'A deep, slow flange.', effect('flanger', { rate: 0.09, delay: 0.3, depth: 6, feedback: 0.8 })],
  [
    'Robot',
    'Ring modulation into a ringing comb.',
    RING_MODULATOR,
    effect('comb', { time: 9, feedback: 0.7, blend: 0.8, feedforward: 0 }),
  ],
  [
    'Endless space',
    'Echoes feed a reverb of twenty seconds.',
    parallel(
      level(-3),
      series(
        effect('delay', { mode: 'ping-pong', time: 640, feedback: 0.5, mix: 0.5 }),
        reverbSend('dattorro', 20, 60, -7),
      ),
    ),
  ],
  [
    'Worn tape',
    'Wow, flutter and a lost top.',
    effect('vibrato', { rate: 0.55, depth: 1.5 }, 'Wow'),
    effect('vibrato', { rate: 9, depth: 0.04 }, 'Flutter'),
    effect('distortion', { shape: 'tube', drive: 10, output: -8 }),
    equalizer(['highpass', 60], ['peak', 110, 2], ['lowpass', 6500]),
  ],
  [
    'Next door',
    'A party through the wall.',
    equalizer(['peak', 110, 3], ['lowpass', 420], ['lowpass', 900]),
    effect('convolution', { impulse: 'room', mix: 0.3 }),
    level(5),
  ],
]);
