import { closeSync, constants, existsSync, openSync, readdirSync, rmSync, statSync } from 'node:fs';
import { copyFile, link, open } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { storedSoundsIn } from '#engine/graph/sound-shelf.ts';
import { clipsWithin } from '#engine/project/clips.ts';
import type { Project, TrackContent } from '#engine/project/document.ts';
import { BIN_FLOATS, PyramidBuilder, STORED_BIN_FRAMES } from '#engine/project/peaks.ts';
import { graphsOf } from '#engine/project/sources-in-use.ts';
import type { FrameRange, Frames } from '#engine/quantities.ts';
import { errorCode } from '../describe-error.ts';
import { bytesOf, readAt, writeAt } from './file-io.ts';
import { channelPaths, FLOAT_BYTES, floatsIn, peaksPath, samplesPath } from './source-files.ts';

const COARSEST: Frames = Math.max(...STORED_BIN_FRAMES);
const CANNOT_SYNC_CODES = ['EPERM', 'EINVAL', 'ENOTSUP'];
/** Nothing else in the folder is ours to remove. */
const OUR_FILE = /^(?:([0-9a-f]{16})\.(?:f32|peaks\d+|take|reserve)|upload-[0-9a-f]+\.part)$/;

/** Channels whose samples are absent or cut short. */
export function missingChannels(
  folder: string,
  holder: Project | { tracks: readonly TrackContent[] },
  range: FrameRange = { start: 0, end: Infinity },
): string[] {
  const sources = [
    ...holder.tracks.flatMap(({ clips }) => clipsWithin(clips, range).map(({ source }) => source)),
    ...('master' in holder ? storedSoundsIn(graphsOf(holder)) : []),
  ];
  const lengths = new Map(
    sources.flatMap(({ channelIds, frames }) => channelIds.map((id) => [id, frames] as const)),
  );
  return [...lengths].filter(([id, frames]) => floatsIn(samplesPath(folder, id)) < frames).map(([id]) => id);
}

/** Returns the bytes that were freed. */
export function removeUnusedSources(folder: string, used: ReadonlySet<string>): number {
  let freed = 0;
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const match = OUR_FILE.exec(name);
    if (!match || used.has(match[1])) continue;
    freed += statSync(join(folder, name)).size;
    rmSync(join(folder, name), { recursive: true });
  }
  return freed;
}

/** The original may be removed next, so a disk that fails to take the copy must not go unheard. */
async function copyToDisk(path: string, target: string): Promise<void> {
  await copyFile(path, target, constants.COPYFILE_FICLONE);
  // Windows syncs only a file that is open for writing, which the copy of a read-only one cannot be.
  const copy = await open(target, 'r+').catch(() => open(target, 'r'));
  try {
    await copy.sync();
  } catch (error) {
    if (!CANNOT_SYNC_CODES.includes(errorCode(error) ?? '')) throw error;
  } finally {
    await copy.close();
  }
}

/** Sources never change, so on one disk two projects can share them through hard links. */
export async function copySources(
  from: string,
  to: string,
  channelIds: readonly string[],
  afterEach: (progress: number) => void,
): Promise<void> {
  for (const [index, channelId] of channelIds.entries()) {
    for (const path of channelPaths(from, channelId).filter((each) => existsSync(each))) {
      const target = join(to, basename(path));
      await link(path, target).catch(() => copyToDisk(path, target));
    }
    afterEach((index + 1) / channelIds.length);
  }
}

function binsIn(folder: string, channelId: string, binFrames: Frames): number {
  return Math.floor(floatsIn(peaksPath(folder, channelId, binFrames)) / BIN_FLOATS);
}

export function lacksPeaks(folder: string, channelId: string): boolean {
  const frames = floatsIn(samplesPath(folder, channelId));
  return STORED_BIN_FRAMES.some((binFrames) => binsIn(folder, channelId, binFrames) * binFrames < frames);
}

/** Goes on from where a channel's peaks end. Yields its progress. */
export function* completePeaks(folder: string, channelId: string): Generator<number> {
  const frames = floatsIn(samplesPath(folder, channelId));
  const covered = Math.min(
    frames,
    ...STORED_BIN_FRAMES.map((size) => binsIn(folder, channelId, size) * size),
  );
  const start = covered - (covered % COARSEST);
  const positions = STORED_BIN_FRAMES.map((size) => (start / size) * BIN_FLOATS * FLOAT_BYTES);
  const files: number[] = [];
  try {
    for (const path of channelPaths(folder, channelId))
      files.push(openSync(path, files.length === 0 ? 'r' : constants.O_WRONLY | constants.O_CREAT));
    const [source, ...levels] = files;
    const builder = new PyramidBuilder((level, bins) => {
      writeAt(levels[level], positions[level], bytesOf(bins));
      positions[level] += bins.byteLength;
    });
    const samples = new Float32Array(4 * COARSEST);
    for (let at = start; at < frames; at += samples.length) {
      builder.add(
        samples.subarray(0, Math.floor(readAt(source, at * FLOAT_BYTES, bytesOf(samples)) / FLOAT_BYTES)),
      );
      yield at / frames;
    }
    builder.flush();
  } finally {
    for (const file of files) closeSync(file);
  }
}
