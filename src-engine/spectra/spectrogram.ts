import { createBlock } from '#engine/dsp/blocks.ts';
import type { Decibels, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { clamp } from '#engine/units/parameter.ts';
import { PowerAverage } from './power-average.ts';
import {
  hertzAt,
  SPECTROGRAM_COLUMNS,
  SPECTROGRAM_FLOOR_DB,
  SPECTROGRAM_ROWS,
  type SpectrogramSettings,
} from './spectrogram-layout.ts';

/** A column wider than this many windows is sampled, so a short sound may fall between them. */
const MAX_WINDOWS_PER_COLUMN = 4;

/**
 * One tile of a picture of mono audio, row by row from the top. Column c is centred on frame
 * (`index` · columns + c + 0.5) · `hop`. A cell holds 0 at the floor and 255 for a full-scale sine.
 */
export function spectrogramTile(
  audio: Audio,
  { scale, window, size }: SpectrogramSettings,
  topHertz: Hertz,
  hop: Frames,
  index: number,
): Uint8Array {
  const tile = new Uint8Array(SPECTROGRAM_COLUMNS * SPECTROGRAM_ROWS);
  const edgeBins = Float64Array.from(
    { length: SPECTROGRAM_ROWS + 1 },
    (_, edge) => (hertzAt(scale, topHertz, 1 - edge / SPECTROGRAM_ROWS) * size) / audio.sampleRate,
  );
  const windows = clamp(Math.ceil((2 * hop) / size), 1, MAX_WINDOWS_PER_COLUMN);
  const average = new PowerAverage(window, size);
  const block = createBlock(audio.channels, size);
  const decibels = new Float32Array(size / 2 + 1);

  for (let column = 0; column < SPECTROGRAM_COLUMNS; column++) {
    for (let part = 0; part < windows; part++) {
      const start = Math.round(
        (index * SPECTROGRAM_COLUMNS + column + (part + 0.5) / windows) * hop - size / 2,
      );
      if (start >= audio.frames) break;
      audio.read(start, block, size);
      for (const samples of block) average.add(samples);
    }
    average.takeDecibels(decibels);
    for (let row = 0; row < SPECTROGRAM_ROWS; row++) {
      const level = levelBetween(decibels, edgeBins[row + 1], edgeBins[row]);
      tile[row * SPECTROGRAM_COLUMNS + column] = Math.round(
        255 * clamp(1 - level / SPECTROGRAM_FLOOR_DB, 0, 1),
      );
    }
  }
  return tile;
}

/** The greatest of the bins in a row, or a level on the line between two if the row holds none. */
function levelBetween(decibels: Float32Array, lowBin: number, highBin: number): Decibels {
  const lastBin = decibels.length - 1;
  if (lowBin >= lastBin) return SPECTROGRAM_FLOOR_DB;
  const first = Math.ceil(lowBin);
  const last = Math.min(Math.floor(highBin), lastBin);
  if (first > last)
    return decibels[last] + (decibels[first] - decibels[last]) * ((lowBin + highBin) / 2 - last);
  let greatest = decibels[first];
  for (let bin = first + 1; bin <= last; bin++) greatest = Math.max(greatest, decibels[bin]);
  return greatest;
}
