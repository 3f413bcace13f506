import { FilterShape, type FilterType, hasGain } from '#engine/dsp/filter-shape.ts';
import { graphicBands } from '#engine/dsp/graphic-bands.ts';
import type { Decibels, Hertz } from '#engine/quantities.ts';
import type { PlainValue } from '../declaration.ts';
import type { Unit } from '../unit.ts';
import { equalizer, EQUALIZER_BANDS } from './equalizer.ts';
import { GRAPHIC_KEYS, graphicEqualizer } from './graphic-equalizer.ts';

/** A band as a panel shows it, with the parameters that its point sets. */
export interface ResponseBand {
  label: string;
  frequency: Hertz;
  /** The height of its point. */
  gain: Decibels;
  /** Null while it is off. */
  shape: FilterShape | null;
  keys: { type?: string; frequency?: string; gain?: string; q?: string };
}

type Values = Readonly<Record<string, PlainValue>>;

function parametricBand(values: Values, suffix: string, sampleRate: Hertz): ResponseBand {
  const [type, frequency, gain, q] = ['type', 'frequency', 'gain', 'q'].map((key) => key + suffix);
  const kind = values[type] as FilterType | 'off';
  return {
    label: suffix,
    frequency: values[frequency] as number,
    gain: hasGain(kind) ? (values[gain] as number) : 0,
    shape:
      kind === 'off'
        ? null
        : new FilterShape(sampleRate).set(
            kind,
            values[frequency] as number,
            values[q] as number,
            values[gain] as number,
          ),
    keys: { type, frequency, q, gain: hasGain(kind) ? gain : undefined },
  };
}

/** For a unit whose panel is its response. `values` has all of its parameters. */
export function bandsOf(unit: Unit, values: Values, sampleRate: Hertz): ResponseBand[] {
  if (unit === equalizer)
    return EQUALIZER_BANDS.map((band) => parametricBand(values, String(band), sampleRate));
  if (unit !== graphicEqualizer) return [parametricBand(values, '', sampleRate)];
  return graphicBands(sampleRate).map(({ index, frequency, q, weights }) => {
    const boost = weights.reduce(
      (sum, weight, slider) => sum + weight * (values[GRAPHIC_KEYS[slider]] as number),
      0,
    );
    const key = GRAPHIC_KEYS[index];
    return {
      label: '',
      frequency,
      gain: values[key] as number,
      shape: new FilterShape(sampleRate).set('peak', frequency, q, boost),
      keys: { gain: key },
    };
  });
}

export function responseAt(bands: readonly ResponseBand[], frequency: Hertz): Decibels {
  return bands.reduce((sum, { shape }) => sum + (shape?.decibelsAt(frequency) ?? 0), 0);
}
