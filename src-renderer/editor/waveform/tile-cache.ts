import { create } from 'zustand';
import type { Frames } from '#engine/quantities.ts';
import { BIN_FLOATS, binFramesAt, MAX_TILE_LEVEL, TILE_BINS } from '#engine/project/peaks.ts';
import { call } from '#renderer/app/host/client.ts';

export interface Tile {
  bins: Float32Array;
  binFrames: Frames;
  /** The frame of the channel at which the first bin begins. */
  start: Frames;
}

/** A stored channel, and its length so far. */
export interface Channel {
  id: string;
  frames: Frames;
}

/** At 12 kB each. */
const TILES_KEPT = 2000;
/** Nothing waits in line: a lane asks again at its next drawing, if it still shows that place. */
const MAX_IN_FLIGHT = 12;
/** The order in which other levels stand in while a tile is on its way. */
const STAND_INS = [1, -1, 2, 3, 4, 5, 6, 7, 8];

/** Rises, once a frame at most, when lanes have more to draw. */
export const useTileVersion = create<number>(() => 0);

/** From least to most recently used. `channelFrames` is how long the channel was when it was read. */
const tiles = new Map<string, Tile & { channelFrames: Frames }>();
const inFlight = new Set<string>();
let announcement = 0;

function announce(): void {
  announcement ||= requestAnimationFrame(() => {
    announcement = 0;
    useTileVersion.setState((version) => version + 1, true);
  });
}

async function fetchTile(key: string, channel: Channel, level: number, index: number): Promise<void> {
  inFlight.add(key);
  // A channel that cannot be read is drawn empty. Playing or exporting it reports the cause.
  const bytes = await call('peakTile', { channelId: channel.id, level, index }).catch(() => new Uint8Array());
  inFlight.delete(key);
  const binFrames = binFramesAt(level);
  // The copy puts the floats on a boundary of four bytes.
  const bins = new Float32Array(new Uint8Array(bytes).buffer);
  tiles.set(key, { bins, binFrames, start: index * TILE_BINS * binFrames, channelFrames: channel.frames });
  if (tiles.size > TILES_KEPT) tiles.delete(tiles.keys().next().value!);
  announce();
}

function lookUp(channel: Channel, level: number, frame: Frames, mayFetch: boolean): Tile | undefined {
  if (level < 0 || level > MAX_TILE_LEVEL) return undefined;
  const index = Math.floor(frame / (TILE_BINS * binFramesAt(level)));
  const key = `${channel.id} ${level} ${index}`;
  const tile = tiles.get(key);
  if (tile && tiles.delete(key)) tiles.set(key, tile);

  const isWhole =
    tile &&
    tile.bins.length === TILE_BINS * BIN_FLOATS &&
    tile.start + TILE_BINS * tile.binFrames <= tile.channelFrames;
  const isCurrent = isWhole || tile?.channelFrames === channel.frames;
  if (mayFetch && !isCurrent && !inFlight.has(key) && inFlight.size < MAX_IN_FLIGHT)
    void fetchTile(key, channel, level, index);
  return tile;
}

/** The tile of `level` that holds `frame`. If it is not here yet, it is asked for. */
export function tileAt(channel: Channel, level: number, frame: Frames): Tile | undefined {
  return lookUp(channel, level, frame, true);
}

/** As `tileAt`, but another level stands in meanwhile, so that a waveform never blinks. */
export function bestTileAt(channel: Channel, level: number, frame: Frames): Tile | undefined {
  let tile = tileAt(channel, level, frame);
  // A tile sixteen times as wide stands in wherever scrolling goes next.
  tileAt(channel, level + 2, frame);
  for (let next = 0; !tile && next < STAND_INS.length; next++)
    tile = lookUp(channel, level + STAND_INS[next], frame, false);
  return tile;
}

export function sampleAt(channel: Channel, frame: Frames): number | undefined {
  if (frame < 0 || frame >= channel.frames) return undefined;
  const tile = tileAt(channel, 0, frame);
  return tile?.bins[(frame - tile.start) * BIN_FLOATS];
}

/** For a window that has lost its host, whose next one may know channels that could not be read. */
export function forgetTiles(): void {
  tiles.clear();
  announce();
}
