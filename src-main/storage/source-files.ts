import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { STORED_BIN_FRAMES } from '#engine/project/peaks.ts';
import type { Frames } from '#engine/quantities.ts';

/** Each channel of a source is one file of little-endian floats, and one more for each level of peaks. */
export const FLOAT_BYTES = 4;

export function newChannelIds(count: number): string[] {
  return Array.from({ length: count }, () => crypto.getRandomValues(Buffer.alloc(8)).toString('hex'));
}

export function samplesPath(folder: string, channelId: string): string {
  return join(folder, `${channelId}.f32`);
}

export function peaksPath(folder: string, channelId: string, binFrames: Frames): string {
  return join(folder, `${channelId}.peaks${binFrames}`);
}

export function channelPaths(folder: string, channelId: string): string[] {
  const peaks = STORED_BIN_FRAMES.map((binFrames) => peaksPath(folder, channelId, binFrames));
  return [samplesPath(folder, channelId), ...peaks];
}

export function removeChannels(folder: string, channelIds: readonly string[]): void {
  for (const path of channelIds.flatMap((id) => channelPaths(folder, id))) rmSync(path, { force: true });
}

export function removeSources(folder: string, sources: readonly { channelIds: readonly string[] }[]): void {
  for (const { channelIds } of sources) removeChannels(folder, channelIds);
}

/** Zero for a file that is not there. */
export function floatsIn(path: string): number {
  return Math.floor((statSync(path, { throwIfNoEntry: false })?.size ?? 0) / FLOAT_BYTES);
}
