import { BIN_FLOATS, levelFor, TILE_BINS } from '#engine/project/peaks.ts';
import type { Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { hairline, type Surface } from '#renderer/controls/Canvas.tsx';
import { bestTileAt, type Channel, sampleAt, type Tile } from './peak-tiles.ts';

/** One channel of one clip, as far as it is in sight. All is in device pixels. */
export interface Stretch {
  channel: Channel;
  left: number;
  right: number;
  /** The channel's frame at x = 0, which may be fractional or lie outside it. */
  originFrame: Frames;
  framesPerPixel: number;
  centre: number;
  /** From the centre to full scale. */
  reach: number;
  colour: string;
  /** What is heard of the samples at `x`. */
  gainAt: (x: number) => number;
}

/** From this many CSS pixels for each sample, samples are drawn as stems. */
export const STEM_SPACING = 6;
const PEAK_OPACITY = 0.55;
/** Below this, a column holds too few samples for an RMS to mean anything. */
const RMS_FROM_FRAMES: Frames = 64;

function yOf({ centre, reach }: Stretch, value: number): number {
  return centre - clamp(value, -1, 1) * reach;
}

function covers(tile: Tile | undefined, frame: Frames): tile is Tile {
  return tile !== undefined && frame >= tile.start && frame < tile.start + TILE_BINS * tile.binFrames;
}

/** Minimum, maximum and mean square for each column, or NaN where nothing is known yet. */
function summarize({ channel, left, right, originFrame, framesPerPixel }: Stretch): Float32Array {
  const level = levelFor(framesPerPixel);
  const columns = new Float32Array((right - left) * BIN_FLOATS).fill(NaN);
  const wantedSpan = TILE_BINS * 4 ** level;
  let tile: Tile | undefined;
  let lookUpAgain = -1;

  for (let x = left, at = 0; x < right; x++, at += BIN_FLOATS) {
    const end = Math.min(channel.frames, originFrame + (x + 1) * framesPerPixel);
    let [min, max, energy, count] = [Infinity, -Infinity, 0, 0];
    for (let frame = Math.max(0, Math.floor(originFrame + x * framesPerPixel)); frame < end;) {
      if (frame >= lookUpAgain || (tile && !covers(tile, frame))) {
        tile = bestTileAt(channel, level, frame);
        lookUpAgain = (Math.floor(frame / wantedSpan) + 1) * wantedSpan;
      }
      if (!tile) break;
      const bin = Math.floor((frame - tile.start) / tile.binFrames);
      if (bin * BIN_FLOATS >= tile.bins.length) break;
      frame = tile.start + (bin + 1) * tile.binFrames;
      // A bin that straddles two columns belongs to the second, so that a click is one column wide.
      if (count > 0 && frame > end && end < channel.frames) break;
      min = Math.min(min, tile.bins[bin * BIN_FLOATS]);
      max = Math.max(max, tile.bins[bin * BIN_FLOATS + 1]);
      energy += tile.bins[bin * BIN_FLOATS + 2];
      count++;
    }
    if (count === 0) continue;
    columns[at] = min;
    columns[at + 1] = max;
    columns[at + 2] = energy / count;
  }
  return columns;
}

function drawColumns(surface: Surface, stretch: Stretch): void {
  const { context } = surface;
  const { left, right } = stretch;
  const columns = summarize(stretch);
  const line = hairline(surface);
  const showsRms = stretch.framesPerPixel >= RMS_FROM_FRAMES;
  const bar = (x: number, low: number, high: number): void => {
    const gain = stretch.gainAt(x);
    const top = Math.round(yOf(stretch, high * gain));
    context.fillRect(x, top, 1, Math.max(line, Math.round(yOf(stretch, low * gain)) - top));
  };

  context.globalAlpha = showsRms ? PEAK_OPACITY : 1;
  for (let x = left, at = 0; x < right; x++, at += BIN_FLOATS) {
    if (Number.isNaN(columns[at])) continue;
    // Each column reaches to its neighbour, so that a steep slope has no gaps.
    const before = at === 0 || Number.isNaN(columns[at - BIN_FLOATS]) ? at : at - BIN_FLOATS;
    bar(x, Math.min(columns[at], columns[before + 1]), Math.max(columns[at + 1], columns[before]));
  }
  context.globalAlpha = 1;
  for (let x = left, at = 0; showsRms && x < right; x++, at += BIN_FLOATS) {
    const rms = Math.sqrt(columns[at + 2]);
    if (rms > 0) bar(x, Math.max(-rms, columns[at]), Math.min(rms, columns[at + 1]));
  }
}

function drawSamples(surface: Surface, stretch: Stretch): void {
  const { context, ratio } = surface;
  const { channel, left, right, originFrame, framesPerPixel, centre } = stretch;
  const asStems = 1 / framesPerPixel >= STEM_SPACING * ratio;
  const line = hairline(surface);
  const path = new Path2D();
  const [first, last] = [left, right].map((x) => originFrame + x * framesPerPixel);

  for (let frame = Math.floor(first); frame <= Math.ceil(last); frame++) {
    const sample = sampleAt(channel, frame);
    if (sample === undefined) continue;
    const x = (frame - originFrame) / framesPerPixel;
    const y = yOf(stretch, sample * stretch.gainAt(x));
    if (asStems) {
      const stem = Math.round(x);
      path.rect(stem, Math.min(y, centre), line, Math.abs(y - centre));
      path.moveTo(stem, y);
      path.arc(stem + line / 2, y, 2 * ratio, 0, 2 * Math.PI);
    } else {
      path.lineTo(x, y);
    }
  }
  context.lineWidth = 1.25 * ratio;
  context.lineJoin = 'round';
  if (asStems) context.fill(path);
  else context.stroke(path);
}

export function drawWaveform(surface: Surface, stretch: Stretch): void {
  surface.context.fillStyle = surface.context.strokeStyle = stretch.colour;
  if (stretch.framesPerPixel >= 1) drawColumns(surface, stretch);
  else drawSamples(surface, stretch);
}
