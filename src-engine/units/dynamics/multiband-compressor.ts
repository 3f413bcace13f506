import { compress, compression } from '#engine/dsp/dynamics.ts';
import type { StereoSignal } from '#engine/dsp/signal.ts';
import type { Decibels } from '#engine/quantities.ts';
import { audibleFrequency } from '../effect-parameters.ts';
import { copySides, defineEffect, perSide } from '../effect.ts';
import { Band } from '../filters/band.ts';
import type { NumberParameter } from '../parameter.ts';
import {
  attackParameter,
  dynamicsRatio,
  GainControl,
  KNEE,
  MAKEUP,
  releaseParameter,
  thresholdParameter,
} from './dynamics-parts.ts';

export const COMPRESSOR_BANDS = ['low', 'mid', 'high'] as const;
type BandName = (typeof COMPRESSOR_BANDS)[number];

function bandParameters<Name extends BandName>(
  name: Name,
  threshold: Decibels,
): Record<`${Name}${'Threshold' | 'Ratio' | 'Makeup'}`, NumberParameter> {
  const title = name[0].toUpperCase() + name.slice(1);
  return {
    [`${name}Threshold`]: {
      ...thresholdParameter('Where this band starts to be turned down.', threshold),
      label: `${title} threshold`,
    },
    [`${name}Ratio`]: {
      ...dynamicsRatio('So many dB over the threshold come out as one.', 2),
      label: `${title} ratio`,
    },
    [`${name}Makeup`]: { ...MAKEUP, label: `${title} make-up` },
  } as ReturnType<typeof bandParameters<Name>>;
}

export const multibandCompressor = defineEffect({
  id: 'multiband-compressor',
  label: 'Multiband compressor',
  help: 'Compresses bass, middle and treble apart. Untouched, the three add up to a flat response.',
  family: 'Dynamics',
  panel: 'dynamics',
  ownsMix: true,
  parameters: {
    ...bandParameters('low', -20),
    ...bandParameters('mid', -22),
    ...bandParameters('high', -28),
    lowCrossover: audibleFrequency('Low split', 'Between bass and middle.', 180, [40, 1000]),
    highCrossover: audibleFrequency('High split', 'Between middle and treble.', 3000, [1000, 14_000]),
    knee: KNEE,
    attack: attackParameter('How fast it turns down.', 15),
    release: releaseParameter('How fast it lets go.', 150),
  },
  pins: [],
  reductionAt(level, values, band) {
    const name = COMPRESSOR_BANDS[band];
    return (
      compression(level, values[`${name}Threshold`], values[`${name}Ratio`], values.knee) -
      values[`${name}Makeup`]
    );
  },
  create(setup) {
    // Linkwitz-Riley crossovers of the fourth order. The two halves of one add up to an all-pass, which the bass must pass too.
    const paths = {
      low: [
        ['lowpass', 0],
        ['lowpass', 0],
        ['allpass', 1],
      ],
      mid: [
        ['highpass', 0],
        ['highpass', 0],
        ['lowpass', 1],
        ['lowpass', 1],
      ],
      high: [
        ['highpass', 0],
        ['highpass', 0],
        ['highpass', 1],
        ['highpass', 1],
      ],
    } as const;
    const bands = COMPRESSOR_BANDS.map((name) => ({
      filters: paths[name].map(([type, split]) => ({ filter: new Band(setup, type), split })),
      control: new GainControl(setup),
      keys: { threshold: `${name}Threshold`, ratio: `${name}Ratio`, makeup: `${name}Makeup` } as const,
    }));
    const parts = perSide(setup, setup.scratch);
    const part: StereoSignal = [parts[0], parts[parts.length - 1]];
    const [butterworth, one] = [setup.scratch(), setup.scratch()];
    butterworth.hold(Math.SQRT1_2);
    one.hold(1);

    return {
      takeReadings: () => bands.flatMap(({ control }) => control.takeReadings()),
      process(ports, frames) {
        const { knee, out } = ports;
        for (const signal of out) signal.hold(0);
        for (const { filters, control, keys } of bands) {
          copySides(setup, ports.in, part, frames);
          for (const { filter, split } of filters)
            filter.run(
              part,
              split === 0 ? ports.lowCrossover : ports.highCrossover,
              butterworth,
              one,
              frames,
            );
          control.detect(part, false, frames);
          compress(control.signal, ports[keys.threshold], ports[keys.ratio], knee, frames);
          control.smooth(ports.attack, ports.release, frames);
          control.raiseBy(ports[keys.makeup], frames);
          control.signal.setBlend(one, control.signal, ports.mix, frames);
          control.apply(part, part, frames);
          for (let side = 0; side < setup.channels; side++) out[side].setSum(out[side], part[side], frames);
        }
      },
    };
  },
});
