import { open } from 'node:fs/promises';
import {
  BIN_FLOATS,
  binFramesAt,
  binsOfSamples,
  mergeBins,
  STORED_BIN_FRAMES,
  TILE_BINS,
} from '#engine/project/peaks.ts';
import { bytesOf } from './file-io.ts';
import { FLOAT_BYTES, peaksPath, samplesPath } from './source-files.ts';

/** Reads up to `count` records of `floats` floats each, and only whole ones, as the file may be growing. */
async function readRecords(
  path: string,
  floats: number,
  first: number,
  count: number,
): Promise<Float32Array> {
  const file = await open(path, 'r');
  try {
    const recordBytes = floats * FLOAT_BYTES;
    const available = Math.floor((await file.stat()).size / recordBytes) - first;
    const records = new Float32Array(Math.max(0, Math.min(count, available)) * floats);
    if (records.length > 0) await file.read(bytesOf(records), 0, records.byteLength, first * recordBytes);
    return records;
  } finally {
    await file.close();
  }
}

/** Makes a tile from the coarsest stored level that is fine enough, or from the samples themselves. */
export async function readPeakTile(
  folder: string,
  channelId: string,
  level: number,
  index: number,
): Promise<Float32Array> {
  const binFrames = binFramesAt(level);
  const stored = STORED_BIN_FRAMES.findLast((frames) => frames <= binFrames);
  const factor = binFrames / (stored ?? 1);
  const count = TILE_BINS * factor;
  return stored
    ? mergeBins(
        await readRecords(peaksPath(folder, channelId, stored), BIN_FLOATS, index * count, count),
        factor,
      )
    : binsOfSamples(await readRecords(samplesPath(folder, channelId), 1, index * count, count), factor);
}
