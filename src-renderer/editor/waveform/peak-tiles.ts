import {
  BIN_FLOATS,
  binFramesAt,
  MAX_TILE_LEVEL,
  STORED_BIN_FRAMES,
  TILE_BINS,
} from '#engine/project/peaks.ts';
import type { Frames } from '#engine/quantities.ts';
import { call } from '#renderer/app/host/client.ts';
import { TileStore } from './tile-store.ts';

export interface Tile {
  bins: Float32Array;
  binFrames: Frames;
  /** The frame of the channel at which the first bin begins. */
  start: Frames;
  /** How long the channel was, if the tile may yet change. */
  grownTo: Frames | null;
}

/** A stored channel, and its length so far. */
export interface Channel {
  id: string;
  frames: Frames;
  isGrowing: boolean;
}

/** The order in which other levels stand in while a tile is on its way. */
const STAND_INS = [1, -1, 2, 3, 4, 5, 6, 7, 8];
/** The peaks of a growing channel are written this far behind its samples at most. */
const PEAK_LAG: Frames = Math.max(...STORED_BIN_FRAMES);

/** At 12 kB each. */
const tiles = new TileStore<Tile>(4000, 12);

async function fetchTile({ id, frames, isGrowing }: Channel, level: number, index: number): Promise<Tile> {
  // A channel that cannot be read is drawn empty. Playing or exporting it reports the cause.
  const bytes = await call('peakTile', { channelId: id, level, index }).catch(() => new Uint8Array());
  const binFrames = binFramesAt(level);
  const start = index * TILE_BINS * binFrames;
  const mayChange = isGrowing && start + TILE_BINS * binFrames + PEAK_LAG > frames;
  // The copy puts the floats on a boundary of four bytes.
  return {
    bins: new Float32Array(new Uint8Array(bytes).buffer),
    binFrames,
    start,
    grownTo: mayChange ? frames : null,
  };
}

function lookUp(channel: Channel, level: number, frame: Frames, mayFetch: boolean): Tile | undefined {
  if (level < 0 || level > MAX_TILE_LEVEL) return undefined;
  const index = Math.floor(frame / (TILE_BINS * binFramesAt(level)));
  const key = `${channel.id} ${level} ${index}`;
  const tile = tiles.get(key);
  const isCurrent = tile?.grownTo === null || (channel.isGrowing && tile?.grownTo === channel.frames);
  if (mayFetch && !isCurrent) tiles.request(key, () => fetchTile(channel, level, index));
  return tile;
}

/** The tile of `level` that holds `frame`. While that is on its way another stands in, so nothing blinks. */
export function bestTileAt(channel: Channel, level: number, frame: Frames): Tile | undefined {
  let tile = lookUp(channel, level, frame, true);
  // A tile sixteen times as wide stands in wherever scrolling goes next.
  if (channel.frames > TILE_BINS * binFramesAt(level)) lookUp(channel, level + 2, frame, true);
  for (let next = 0; !tile && next < STAND_INS.length; next++)
    tile = lookUp(channel, level + STAND_INS[next], frame, false);
  return tile;
}

export function sampleAt(channel: Channel, frame: Frames): number | undefined {
  if (frame < 0 || frame >= channel.frames) return undefined;
  const tile = lookUp(channel, 0, frame, true);
  return tile?.bins[(frame - tile.start) * BIN_FLOATS];
}
