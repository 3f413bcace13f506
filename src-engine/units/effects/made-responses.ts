import { FilterShape, FilterState, type FilterType } from '#engine/dsp/filter-shape.ts';
import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import { Random } from '#engine/dsp/random.ts';
import type { Block, Decibels, Hertz, Seconds } from '#engine/quantities.ts';
import type { MadeSound } from '../declaration.ts';

const NOISE_RATE: Hertz = 48_000;
const BRIGHTEST: Hertz = 11_000;
const DULLEST: Hertz = 900;

/** Noise that swells, and then falls by 60 dB as it grows duller: the late field of an ideal room. */
function space(label: string, decay: Seconds, swell: Seconds): MadeSound {
  const make = (sampleRate: Hertz): Block =>
    [0, 1].map((side) => {
      const [random, filter] = [new Random(1, side), new OnePole()];
      return Float32Array.from({ length: Math.ceil(decay * sampleRate) }, (_, frame) => {
        const time = frame / sampleRate;
        const cutoff = BRIGHTEST * (DULLEST / BRIGHTEST) ** (time / decay);
        return (
          filter.lowpass(random.next(), onePoleGain(cutoff, sampleRate)) *
          -Math.expm1(-time / swell) *
          1000 ** (-time / decay)
        );
      });
    });
  return { label, seconds: decay, sampleRate: NOISE_RATE, make };
}

const CABINET_SECONDS: Seconds = 0.04;
const CABINET: [FilterType, Hertz, number, Decibels][] = [
  ['highpass', 85, 1.2, 0],
  ['peak', 450, 1, -4],
  ['peak', 2400, 1.5, 5],
  ['peak', 3600, 5, 3],
  ['lowpass', 4800, 1.1, 0],
  ['lowpass', 5500, 0.7, 0],
];

function cabinet(sampleRate: Hertz): Block {
  const filters = CABINET.map((band) => ({
    shape: new FilterShape(sampleRate).set(...band),
    state: new FilterState(),
  }));
  const length = Math.ceil(CABINET_SECONDS * sampleRate);
  return [
    Float32Array.from({ length }, (_, frame) =>
      filters.reduce((sample, { shape, state }) => state.step(sample, shape), Number(frame === 0)),
    ),
  ];
}

export const MADE_RESPONSES: Record<string, MadeSound> = {
  room: space('Small room', 0.5, 0.004),
  hall: space('Hall', 2.2, 0.025),
  cathedral: space('Cathedral', 5, 0.06),
  cabinet: { label: 'Guitar cabinet', seconds: CABINET_SECONDS, make: cabinet },
};
