import { FILTER_TYPES, type FilterType } from '#engine/dsp/filter-shape.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Hertz } from '#engine/quantities.ts';
import type { ChoiceParameter, Parameter } from '../declaration.ts';
import { audibleFrequency, boostParameter, qParameter } from '../effect-parameters.ts';
import { copySides, defineEffect } from '../effect.ts';
import { Band } from './band.ts';

export const EQUALIZER_BANDS = [1, 2, 3, 4, 5, 6, 7, 8] as const;
type BandNumber = (typeof EQUALIZER_BANDS)[number];
type BandType = FilterType | 'off';

const FIRST_TYPES: BandType[] = ['off', 'lowshelf', 'peak', 'peak', 'peak', 'peak', 'highshelf', 'off'];
const FIRST_HERTZ: Hertz[] = [30, 100, 250, 700, 2000, 4500, 9000, 18_000];

function forEachBand<Prefix extends string, Declared extends Parameter>(
  prefix: Prefix,
  declare: (band: BandNumber) => Declared,
): Record<`${Prefix}${BandNumber}`, Declared> {
  return Object.fromEntries(EQUALIZER_BANDS.map((band) => [prefix + band, declare(band)])) as Record<
    `${Prefix}${BandNumber}`,
    Declared
  >;
}

export const equalizer = defineEffect({
  id: 'equalizer',
  label: 'Equalizer',
  help: 'Eight parametric bands, each of any type.',
  family: 'Filter',
  panel: 'response',
  parameters: {
    ...forEachBand('type', (band): ChoiceParameter<BandType> => {
      const choices = { off: 'Off', ...FILTER_TYPES };
      return {
        kind: 'choice',
        label: `Type ${band}`,
        help: 'The shape of the band.',
        choices,
        default: FIRST_TYPES[band - 1],
      };
    }),
    ...forEachBand('frequency', (band) =>
      audibleFrequency(`Frequency ${band}`, 'The corner, or the centre.', FIRST_HERTZ[band - 1]),
    ),
    ...forEachBand('gain', (band) => boostParameter(`Gain ${band}`, 'Of a peak or a shelf.', 24)),
    ...forEachBand('q', (band) => qParameter(`Q ${band}`, FIRST_TYPES[band - 1] === 'peak' ? 1 : 0.71)),
  },
  pins: [],
  create(setup) {
    // Bands that are off are made too, so that each finds its own state again when a type is changed.
    const bands = EQUALIZER_BANDS.flatMap((number) => {
      const type = setup.settings[`type${number}`];
      const band = new Band(setup, type === 'off' ? 'peak' : type);
      return type === 'off'
        ? []
        : [{ band, keys: [`frequency${number}`, `q${number}`, `gain${number}`] } as const];
    });
    // A look-up by a made name is slow, and the ports change only when the graph does.
    let wired: { ports: object; knobs: Signal[][] } | undefined;
    return {
      process(ports, frames) {
        if (wired?.ports !== ports)
          wired = { ports, knobs: bands.map(({ keys }) => keys.map((key) => ports[key])) };
        copySides(setup, ports.in, ports.out, frames);
        for (let index = 0; index < bands.length; index++) {
          const knobs = wired.knobs[index];
          bands[index].band.run(ports.out, knobs[0], knobs[1], knobs[2], frames);
        }
      },
    };
  },
});
