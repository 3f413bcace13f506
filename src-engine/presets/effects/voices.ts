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
} from './parts.ts';

const DE_ESSER = effect('de-esser');
const LEAD_TONE = equalizer(
  ['highpass', 80],
  ['peak', 300, -2],
  ['peak', 3500, 2],
  ['highshelf', 11_000, 2.5],
);

export const VOCALS = presetsFor('Vocals', [
  [
    'Lead vocal',
    'Clear and even, with a plate behind it.',
    LEAD_TONE,
    compressor(-20, 3, [8, 120], 6),
    DE_ESSER,
    sends(reverbSend('dattorro', 1.6, 30, -15)),
  ],
  [
    'Ballad vocal',
    'Gently levelled, with a long hall and a quarter-note echo.',
    LEAD_TONE,
    compressor(-22, 2, [20, 200], 5),
    DE_ESSER,
    sends(reverbSend('moorer', 2.8, 45, -13), delaySend({ sync: '1/4', feedback: 0.3 }, -18)),
  ],
  [
    'Rock vocal',
    'Dense, with grit mixed in and a short slap.',
    equalizer(['highpass', 100], ['peak', 2500, 3]),
    compressor(-24, 6, [3, 70], 9),
    sends(
      series(effect('distortion', { shape: 'tube', drive: 24, tone: 5000, output: -27 }), highpass(400)),
      delaySend({ mode: 'slapback', time: 105 }, -14),
    ),
  ],
  [
    'Backing vocals',
    'Thinned, widened and set back.',
    equalizer(['highpass', 160], ['peak', 2800, -2], ['highshelf', 10_000, 3]),
    compressor(-26, 4, [5, 150], 11),
    DE_ESSER,
    effect('chorus', { mix: 0.35 }),
    sends(reverbSend('dattorro', 2.2, 10, -10)),
  ],
  [
    'Doubled vocal',
    'A wandering copy on each side.',
    highpass(90),
    compressor(-20, 3, [10, 120], 5),
    sends(
      ...[-1, 1].map((pan) =>
        series(
          effect('vibrato', { rate: 0.6 + 0.15 * pan, depth: 1.5 }),
          effect('delay', { mode: 'slapback', time: 24 + 6 * pan, mix: 1 }),
          effect('pan', { pan }),
          level(-7),
        ),
      ),
    ),
  ],
  [
    'Airy vocal',
    'A compressed copy of the top, mixed in.',
    highpass(90),
    DE_ESSER,
    sends(
      series(equalizer(['highshelf', 8000, 12]), compressor(-34, 8, [1, 60], 4)),
      reverbSend('dattorro', 2, 50, -16, 0.15),
    ),
  ],
]);

export const RAP = presetsFor('Rap', [
  [
    'Rap lead',
    'Dry and up front, through a fast and a slow compressor.',
    equalizer(['highpass', 75], ['peak', 350, -2.5], ['peak', 4000, 3], ['highshelf', 10_000, 2]),
    compressor(-16, 6, [1, 50], 2),
    compressor(-24, 2.5, [25, 200], 6),
    DE_ESSER,
  ],
  [
    'Rap ad-libs',
    'Narrow in tone, bouncing from side to side.',
    equalizer(['highpass', 280], ['peak', 1800, 4], ['lowpass', 6500]),
    compressor(-26, 6, [2, 80], 10),
    sends(
      delaySend({ mode: 'ping-pong', sync: '1/8', feedback: 0.4 }, -8),
      reverbSend('dattorro', 1.4, 0, -14),
    ),
  ],
  [
    'Gritty rap',
    'A crushed copy under the clean one.',
    highpass(80),
    compressor(-20, 4, [3, 80], 3),
    sends(
      series(
        compressor(-36, 12, [0.5, 40], 14),
        effect('distortion', { drive: 20, tone: 6000, output: -22 }),
      ),
    ),
    DE_ESSER,
  ],
  [
    'Rap hook',
    'Wide and bright, with a dotted echo.',
    LEAD_TONE,
    compressor(-24, 5, [3, 90], 10),
    DE_ESSER,
    effect('chorus', { mix: 0.25, rate: 0.3 }),
    sends(
      delaySend({ sync: '1/8D', syncRight: '1/4', feedback: 0.3 }, -13),
      reverbSend('dattorro', 2, 40, -15),
    ),
  ],
]);

export const SPEECH = presetsFor('Speech', [
  [
    'Podcast',
    'Less rumble and room noise, an even level, and a safe ceiling.',
    equalizer(['highpass', 75], ['peak', 280, -2], ['peak', 3800, 2]),
    effect('expander', { threshold: -48, range: 12 }),
    compressor(-22, 3, [8, 150], 6),
    DE_ESSER,
    effect('limiter', { ceiling: -1.5 }),
  ],
  [
    'Radio voice',
    'Full, close and firmly held.',
    equalizer(['highpass', 60], ['lowshelf', 160, 3], ['peak', 450, -3], ['highshelf', 6000, 3]),
    effect('multiband-compressor', {
      lowRatio: 3,
      midRatio: 3,
      highRatio: 3,
      lowMakeup: 3,
      midMakeup: 3,
      highMakeup: 3,
    }),
    DE_ESSER,
    effect('limiter', { gain: 2 }),
  ],
  [
    'Audiobook',
    'Levelled without a sign of it, with peaks under -3 dB.',
    highpass(70),
    effect('expander', { threshold: -52, ratio: 1.6, range: 10 }),
    compressor(-26, 2, [20, 300], 3, { detector: 'rms', knee: 12 }),
    effect('limiter', { ceiling: -3.2 }),
  ],
  [
    'Noisy interview',
    'Cuts rumble and hiss, and turns the pauses down.',
    equalizer(['highpass', 110], ['peak', 2500, 3], ['lowpass', 9000]),
    effect('expander', { threshold: -38, ratio: 3, range: 15, release: 200 }),
    compressor(-22, 3, [10, 200], 5),
  ],
  [
    'Hum at 50 Hz',
    'Notches at the mains frequency and its first harmonics.',
    equalizer(
      ...[50, 100, 150, 200, 250, 300].map((hertz): ['notch', number, number, number] => [
        'notch',
        hertz,
        0,
        25,
      ]),
    ),
  ],
  [
    'Hum at 60 Hz',
    'Notches at the mains frequency and its first harmonics.',
    equalizer(
      ...[60, 120, 180, 240, 300, 360].map((hertz): ['notch', number, number, number] => [
        'notch',
        hertz,
        0,
        25,
      ]),
    ),
  ],
  [
    'Lecture hall',
    'A voice through loudspeakers in a large room.',
    highpass(140),
    compressor(-22, 3, [10, 150], 6),
    parallel(
      level(-2),
      series(lowpass(5000), effect('convolution', { impulse: 'hall', predelay: 25, mix: 1, gain: -13 })),
    ),
  ],
]);
