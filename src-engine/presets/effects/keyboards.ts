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

/** A horn and a drum that turn at their own speeds, each with a swing in pitch and in level. */
function rotarySpeaker(horn: number, drum: number): Stage {
  return parallel(
    series(
      highpass(800),
      effect('vibrato', { rate: horn, depth: 0.35 }),
      effect('tremolo', { rate: horn, depth: 0.5, spread: 120 }),
      level(3),
    ),
    series(lowpass(800), effect('tremolo', { rate: drum, depth: 0.3, spread: 90 }), level(1.5)),
  );
}

export const PIANO = presetsFor('Piano', [
  ['Concert piano', 'Untouched, in a hall.', sends(reverbSend('moorer', 2.1, 25, -11, 0.5))],
  [
    'Pop piano',
    'Bright and firm, to cut through a band.',
    equalizer(['highpass', 70], ['peak', 320, -3], ['peak', 3000, 3], ['highshelf', 9000, 3]),
    compressor(-22, 3, [20, 150], 5),
    sends(reverbSend('dattorro', 1.3, 15, -16)),
  ],
  [
    'Felt piano',
    'Soft and dark.',
    equalizer(['lowshelf', 200, 1.5], ['highshelf', 2200, -9]),
    compressor(-26, 2, [5, 250], 6),
    sends(reverbSend('dattorro', 3.2, 10, -11, 0.7)),
  ],
  [
    'Bar-room piano',
    'A copy that is out of tune with the first.',
    equalizer(['highpass', 110], ['peak', 1800, 4]),
    effect('vibrato', { rate: 1.3, depth: 1.4, mix: 0.5 }),
    level(2),
    sends(reverbSend('moorer', 0.6, 5, -12)),
  ],
  [
    'Suitcase electric piano',
    'A little drive, panned from side to side.',
    effect('distortion', { shape: 'tube', drive: 8, output: -6 }),
    effect('tremolo', { shape: 'triangle', rate: 4.2, depth: 0.6, spread: 180 }),
    level(2),
  ],
]);

export const ORGAN = presetsFor('Organ', [
  [
    'Slow rotary organ',
    'The chorale speed.',
    rotarySpeaker(0.8, 0.67),
    sends(reverbSend('moorer', 0.9, 8, -15)),
  ],
  [
    'Fast rotary organ',
    'The tremolo speed.',
    rotarySpeaker(6.7, 5.7),
    sends(reverbSend('moorer', 0.9, 8, -15)),
  ],
  [
    'Rock organ',
    'Overdriven into a fast rotor.',
    effect('distortion', { shape: 'tube', drive: 20, tone: 6000, output: -15 }),
    rotarySpeaker(6.7, 5.7),
  ],
  [
    'Church organ',
    'Five seconds of stone.',
    parallel(level(-4), effect('convolution', { impulse: 'cathedral', predelay: 30, mix: 1, gain: -9 })),
  ],
]);

export const SYNTH = presetsFor('Synth', [
  [
    'Wide pad',
    'Chorus into a long plate.',
    highpass(90),
    effect('chorus', { rate: 0.3, depth: 2.5, mix: 0.5 }),
    sends(reverbSend('dattorro', 6, 30, -7)),
  ],
  [
    'Echoing lead',
    'Dotted eighths on the left and quarters on the right.',
    compressor(-18, 2.5, [10, 120], 2),
    sends(
      delaySend({ sync: '1/8D', syncRight: '1/4', feedback: 0.45 }, -9),
      reverbSend('dattorro', 2.5, 20, -15),
    ),
  ],
  [
    'Phased strings',
    'A slow sweep of eight stages.',
    effect('phaser', { stages: '8', rate: 0.15, feedback: 0.5 }),
    effect('chorus', { mix: 0.3 }),
    level(3),
  ],
  [
    'Acid synth',
    'A resonant sweep each bar, overdriven.',
    effect('wah', { sync: '1/1', low: 250, high: 3000, q: 7 }),
    effect('distortion', { drive: 22, output: -11 }),
    sends(delaySend({ mode: 'ping-pong', sync: '1/8D' }, -13)),
  ],
  [
    'Trance gate',
    'Chopped in sixteenths, with the gaps filled by echoes.',
    effect('tremolo', { shape: 'square', sync: '1/16', depth: 1 }),
    sends(
      delaySend({ mode: 'ping-pong', sync: '1/8D', feedback: 0.4 }, -10),
      reverbSend('dattorro', 2, 0, -15),
    ),
  ],
]);
