import { keyToHertz } from '#engine/dsp/pitch.ts';
import { Random } from '#engine/dsp/random.ts';
import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { MadeSound } from '../declaration.ts';

/** The samples of the instruments that come with the sampler. They are worked out when they are needed. */

export const MADE_RATE: Hertz = 48_000;
export const MADE_ROOTS = [36, 48, 60, 72, 84];
/** All of the ensemble's partials have whole cycles in this, so it is a seamless loop. */
const ENSEMBLE_FRAMES: Frames = 2 * MADE_RATE;
const TOP: Hertz = 15_000;
const PEAK = 0.5;

interface Mode {
  hertz: Hertz;
  level: number;
  /** To fall by 60 dB. */
  decay: Seconds;
  phase?: number;
}

function addModes(samples: Float32Array, modes: Mode[]): Float32Array {
  for (const { hertz, level, decay, phase = 0 } of modes.filter((mode) => mode.hertz < TOP)) {
    const [kept, turn] = [1000 ** (-1 / (decay * MADE_RATE)), (2 * Math.PI * hertz) / MADE_RATE];
    const [cosine, sine] = [kept * Math.cos(turn), kept * Math.sin(turn)];
    let real = level * Math.cos(phase);
    let imaginary = level * Math.sin(phase);
    for (let frame = 0; frame < Math.min(samples.length, 2 * decay * MADE_RATE); frame++) {
      samples[frame] += imaginary;
      const next = real * cosine - imaginary * sine;
      imaginary = real * sine + imaginary * cosine;
      real = next;
    }
  }
  return samples;
}

function made(
  label: string,
  seconds: Seconds,
  fill: (samples: Float32Array, side: number) => unknown,
  sides = 1,
): MadeSound {
  function make(): Float32Array[] {
    const block = Array.from({ length: sides }, () => new Float32Array(Math.round(seconds * MADE_RATE)));
    block.forEach(fill);
    const scale =
      PEAK /
      Math.max(
        ...block.map((samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)),
      );
    return block.map((samples) => samples.map((sample) => sample * scale));
  }
  return { label, seconds, sampleRate: MADE_RATE, make };
}

function harmonics(count: number, modeOf: (harmonic: number) => Mode): Mode[] {
  return Array.from({ length: count }, (_, index) => modeOf(index + 1));
}

const PITCHED: Record<string, (hertz: Hertz, label: string) => MadeSound> = {
  tines(hertz, label) {
    const decay = 5 * (130 / hertz) ** 0.4;
    const body = harmonics(8, (n) => ({
      hertz: n * hertz,
      level: (n % 2 ? 1 : 0.7) / n ** 1.7,
      decay: decay / n ** 0.7,
    }));
    return made(label, decay, (samples) =>
      addModes(samples, [...body, { hertz: 14.1 * hertz, level: 0.1, decay: 0.25 }]),
    );
  },
  string(hertz, label) {
    const decay = 4 * (130 / hertz) ** 0.5;
    const modeOf = (n: number): Mode => ({
      hertz: n * hertz * Math.sqrt(1 + 2e-5 * n * n),
      level: Math.sin(0.17 * Math.PI * n) / n ** 1.4,
      decay: decay / (1 + (n * hertz) / 700) ** 0.8,
    });
    return made(label, decay, (samples) => addModes(samples, harmonics(40, modeOf)));
  },
  bar(hertz, label) {
    const decay = 1.6 * (130 / hertz) ** 0.5;
    const modes = [
      [1, 1, 1],
      [3.98, 0.35, 0.3],
      [9.6, 0.12, 0.08],
    ].map(([ratio, level, share]) => ({ hertz: ratio * hertz, level, decay: share * decay }));
    return made(label, decay, (samples) => addModes(samples, modes));
  },
  ensemble(hertz, label) {
    const seconds = ENSEMBLE_FRAMES / MADE_RATE;
    const fill = (samples: Float32Array, side: number): unknown => {
      const random = new Random(1, side);
      const player =
        (detune: number) =>
        (n: number): Mode => ({
          hertz: Math.round(n * hertz * (1 + detune) * seconds) / seconds,
          level: 1 / n / Math.hypot(1, (n * hertz) / 2200),
          decay: Infinity,
          phase: Math.PI * random.next(),
        });
      return addModes(
        samples,
        [-0.004, 0, 0.004].flatMap((detune) => harmonics(24, player(detune * (1 + 0.3 * side)))),
      );
    };
    return made(label, seconds, fill, 2);
  },
};

/** A skin whose pitch falls as it settles, and noise above a corner. */
function drum(label: string, decay: Seconds, skin: [Hertz, number], rattle: [Hertz, number]): MadeSound {
  return made(label, decay, (samples) => {
    const [random, filters, corner] = [
      new Random(2),
      [new OnePole(), new OnePole()],
      onePoleGain(rattle[0], MADE_RATE),
    ];
    let phase = 0;
    samples.forEach((_, frame) => {
      const time = frame / MADE_RATE;
      phase += (2 * Math.PI * skin[0] * (1 + 1.6 * Math.exp(-time / 0.018))) / MADE_RATE;
      const noise = filters.reduce((sample, filter) => filter.highpass(sample, corner), random.next());
      samples[frame] = (skin[1] * Math.sin(phase) + rattle[1] * noise) * 1000 ** (-time / decay);
    });
  });
}

export const MADE_SAMPLES: Record<string, MadeSound> = {
  ...Object.fromEntries(
    Object.entries(PITCHED).flatMap(([name, make]) =>
      MADE_ROOTS.map((root) => [
        `${name}-${root}`,
        make(keyToHertz(root), `${name[0].toUpperCase()}${name.slice(1)} C${root / 12 - 1}`),
      ]),
    ),
  ),
  kick: drum('Kick', 0.55, [52, 1], [3000, 0.015]),
  snare: drum('Snare', 0.3, [185, 0.6], [1200, 1]),
  tom: drum('Tom', 0.7, [110, 1], [1500, 0.04]),
  'closed-hat': drum('Closed hat', 0.09, [0, 0], [7500, 1]),
  'open-hat': drum('Open hat', 0.8, [0, 0], [7000, 1]),
  cymbal: drum('Cymbal', 2.4, [0, 0], [4200, 1]),
};
