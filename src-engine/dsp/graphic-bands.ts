import type { Hertz } from '#engine/quantities.ts';
import { FilterShape } from './filter-shape.ts';

/** The octave bands, by their usual names. */
export const GRAPHIC_BANDS = [31, 63, 125, 250, 500, 1000, 2000, 4000, 8000, 16_000] as const;
/** Wide enough that equal sliders give a level line. */
const Q = 0.9;
/** A bell's shape in dB hardly changes with its height, and is taken at this one. */
const TYPICAL_BOOST = 12;
const HIGHEST_CENTRE = 0.46;

export interface GraphicBand {
  /** Its place in `GRAPHIC_BANDS`. */
  index: number;
  frequency: Hertz;
  q: number;
  /** Its boost is the sum of the sliders of the bands in use, each times its weight here. */
  weights: number[];
}

/** Gauss-Jordan elimination. The matrices here have their largest values on the diagonal, so it needs no pivoting. */
function inverseOf(matrix: number[][]): number[][] {
  let rows = matrix.map((row, index) => [...row, ...row.map((_, column) => Number(column === index))]);
  for (let pivot = 0; pivot < matrix.length; pivot++) {
    const unit = rows[pivot].map((value) => value / rows[pivot][pivot]);
    rows = rows.map((row, index) =>
      index === pivot ? unit : row.map((value, column) => value - row[pivot] * unit[column]),
    );
  }
  return rows.map((row) => row.slice(matrix.length));
}

/**
 * Bells overlap, so each one's boost is solved for such that together they meet the sliders at the
 * centres (Välimäki and Liski's interaction matrix). Bands above what the rate can hold are left out.
 */
export function graphicBands(sampleRate: Hertz): GraphicBand[] {
  const bands = GRAPHIC_BANDS.map((_, index) => {
    const frequency = 1000 * 2 ** (index - GRAPHIC_BANDS.indexOf(1000));
    const angle = (2 * Math.PI * frequency) / sampleRate;
    // The bilinear transform narrows a bell near half the rate by this factor.
    return { index, frequency, q: (Q * Math.sin(angle)) / angle };
  }).filter(({ frequency }) => frequency < HIGHEST_CENTRE * sampleRate);

  const shapes = bands.map(({ frequency, q }) =>
    new FilterShape(sampleRate).set('peak', frequency, q, TYPICAL_BOOST),
  );
  const weights = inverseOf(
    bands.map(({ frequency }) => shapes.map((shape) => shape.decibelsAt(frequency) / TYPICAL_BOOST)),
  );
  return bands.map((band, row) => ({ ...band, weights: weights[row] }));
}
