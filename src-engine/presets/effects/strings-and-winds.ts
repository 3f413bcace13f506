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

const CABINET = effect('convolution', { impulse: 'cabinet', mix: 1 }, 'Cabinet');

function amplifier(shape: string, drive: number, output: number): Stage {
  return series(
    highpass(110),
    effect('distortion', { shape, drive, output, oversampling: drive > 30 ? '8' : '4' }),
    CABINET,
  );
}

export const GUITAR = presetsFor('Guitar', [
  [
    'Clean chorus guitar',
    'Compressed and glassy.',
    compressor(-24, 4, [12, 140], 9),
    effect('chorus', { rate: 0.7 }),
    sends(reverbSend('dattorro', 1.8, 15, -14)),
  ],
  [
    'Crunch guitar',
    'A small amplifier on the edge, in a room.',
    amplifier('tube', 22, -20),
    sends(reverbSend('moorer', 0.7, 5, -16)),
  ],
  [
    'Lead guitar',
    'High gain, with pushed middle and an echo.',
    effect('gate', { threshold: -55 }),
    equalizer(['peak', 800, 6, 0.7]),
    amplifier('soft', 40, -24),
    sends(delaySend({ time: 380, timeRight: 420, feedback: 0.3 }, -13), reverbSend('dattorro', 1.8, 20, -16)),
  ],
  [
    'Funk wah guitar',
    'Opens as you dig in.',
    effect('wah', { source: 'envelope', sensitivity: 14, q: 5 }),
    compressor(-22, 4, [5, 90], 11),
  ],
  [
    'Surf guitar',
    'Tremolo into a splashy tank.',
    effect('tremolo', { rate: 6, depth: 0.6 }),
    level(2),
    sends(reverbSend('schroeder', 2.4, 25, -7, 0.5)),
  ],
  [
    'Acoustic guitar',
    'Less boom, more string, and a little room.',
    equalizer(['highpass', 70], ['peak', 200, -3, 1.2], ['highshelf', 8000, 3]),
    compressor(-20, 2.5, [20, 160], 4),
    sends(reverbSend('moorer', 1.1, 12, -16)),
  ],
]);

export const BASS = presetsFor('Bass', [
  [
    'Tight bass',
    'Every note at one level.',
    equalizer(['highpass', 30], ['peak', 90, 2], ['peak', 280, -2.5], ['peak', 900, 2]),
    compressor(-22, 4, [20, 140], 6),
  ],
  [
    'Growling bass',
    'Clean below, driven above.',
    parallel(
      series(lowpass(220), compressor(-22, 4, [20, 160], 6)),
      series(highpass(300), effect('distortion', { shape: 'tube', drive: 30, tone: 3500, output: -22 })),
    ),
  ],
  [
    'Slap bass',
    'Scooped, with its pops held down.',
    effect('graphic-equalizer', { gain63: 3, gain125: 2, gain500: -5, gain2000: 2, gain4000: 4 }),
    compressor(-20, 5, [4, 80], 5),
  ],
  [
    'Bass for small speakers',
    'Harmonics that let a low note be heard on a phone.',
    sends(
      series(
        lowpass(160),
        effect('distortion', { shape: 'tube', drive: 26, tone: 1500, output: -20 }),
        highpass(180),
      ),
    ),
    compressor(-18, 2.5, [25, 180], 2),
  ],
]);

export const STRINGS = presetsFor('Strings', [
  [
    'Concert strings',
    'A section in a hall.',
    equalizer(['highpass', 35], ['peak', 2800, -1.5]),
    sends(effect('convolution', { impulse: 'hall', predelay: 20, mix: 1, gain: -11 })),
  ],
  [
    'String ensemble',
    'Two choruses make one player many.',
    parallel(
      effect('chorus', { rate: 0.45, depth: 2.5, mix: 0.6 }),
      series(effect('chorus', { rate: 5.2, depth: 0.2, delay: 16, mix: 1 }), level(-9)),
    ),
    sends(reverbSend('dattorro', 2.4, 20, -12)),
  ],
  [
    'Solo violin',
    'Takes the edge off, in a chamber.',
    equalizer(['highpass', 150], ['peak', 3200, -3, 1.5], ['highshelf', 11_000, 1.5]),
    sends(reverbSend('moorer', 1.6, 25, -11)),
  ],
  [
    'Film strings',
    'Warm, wide and long.',
    equalizer(['lowshelf', 150, 2], ['highshelf', 7000, -2]),
    compressor(-24, 1.8, [40, 400], 2),
    sends(reverbSend('dattorro', 4.2, 40, -8, 0.55)),
    effect('width', { width: 1.25 }),
  ],
]);

export const BRASS = presetsFor('Brass', [
  [
    'Brass section',
    'Bright stabs, held together.',
    equalizer(['highpass', 90], ['peak', 500, -2], ['peak', 4500, 2.5]),
    compressor(-20, 3, [15, 110], 6),
    sends(reverbSend('dattorro', 1.2, 15, -14)),
  ],
  [
    'Late-night saxophone',
    'Warm and close, with a dark plate.',
    equalizer(['highpass', 80], ['peak', 250, 2], ['peak', 2200, -2]),
    compressor(-22, 2.5, [20, 200], 5),
    sends(reverbSend('dattorro', 2.4, 50, -12, 0.65), delaySend({ time: 320, feedback: 0.2 }, -20)),
  ],
  [
    'Muted trumpet',
    'The nasal band of a mute.',
    equalizer(['highpass', 500], ['peak', 1700, 8, 2], ['peak', 4200, 4, 2]),
    compressor(-22, 3, [8, 120], 7.5),
    sends(reverbSend('moorer', 1.3, 15, -13)),
  ],
  [
    'Fanfare',
    'From the far end of a cathedral.',
    parallel(
      level(-3),
      series(highpass(150), effect('convolution', { impulse: 'cathedral', predelay: 45, mix: 1, gain: -9 })),
    ),
  ],
]);
