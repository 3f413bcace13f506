import type { Frames } from '#engine/quantities.ts';
import { SPECTROGRAM_COLUMNS, SPECTROGRAM_ROWS } from '#engine/spectra/spectrogram-layout.ts';
import type { ArgumentsOf } from '#main/api/commands.ts';
import { call } from '#renderer/app/host/client.ts';
import type { Surface } from '#renderer/controls/Canvas.tsx';
import type { Stretch } from '../waveform/draw-waveform.ts';
import type { Band } from '../waveform/lane-geometry.ts';
import { TileStore } from '../waveform/tile-store.ts';

type Analysis = Pick<ArgumentsOf<'spectrogramTile'>, 'settings' | 'sampleRate' | 'topHertz'>;

/** From the floor to full scale. Lightness rises steadily, so that it reads without colour vision too. */
const COLOUR_STOPS = [
  [6, 6, 14],
  [18, 12, 54],
  [84, 22, 112],
  [176, 50, 104],
  [242, 112, 56],
  [252, 204, 92],
  [255, 252, 224],
];
/** Columns nearer to each other than this share of the window would show nothing new. */
const FINEST_HOP = 1 / 32;
const STAND_IN_FACTORS = [2, 4, 8, 16];

const COLOURS = new Uint32Array(
  Uint8ClampedArray.from({ length: 256 * 4 }, (_, index) => {
    const place = ((index >> 2) / 256) * (COLOUR_STOPS.length - 1);
    const [low, high] = [0, 1].map((step) => COLOUR_STOPS[Math.floor(place) + step].at(index % 4) ?? 255);
    return low + (high - low) * (place % 1);
  }).buffer,
);

/** At 256 kB each. Null stands for a tile that could not be had. */
const tiles = new TileStore<ImageBitmap | null>(400, 2);

async function fetchTile(request: ArgumentsOf<'spectrogramTile'>): Promise<ImageBitmap | null> {
  const levels = await call('spectrogramTile', request).catch(() => null);
  if (!levels) return null;
  const image = new ImageData(SPECTROGRAM_COLUMNS, SPECTROGRAM_ROWS);
  const pixels = new Uint32Array(image.data.buffer);
  for (let index = 0; index < pixels.length; index++) pixels[index] = COLOURS[levels[index]];
  return createImageBitmap(image);
}

export function drawSpectrogram(
  { context, ratio }: Surface,
  stretch: Stretch,
  band: Band,
  analysis: Analysis,
): void {
  const { channel, left, right, originFrame, framesPerPixel } = stretch;
  const hop: Frames = Math.max(
    analysis.settings.size * FINEST_HOP,
    2 ** Math.round(Math.log2(framesPerPixel * ratio)),
  );
  const tileFrames = SPECTROGRAM_COLUMNS * hop;
  const xOf = (index: number): number => (index * tileFrames - originFrame) / framesPerPixel;
  const keyOf = (factor: number, index: number): string =>
    `${channel.id} ${hop * factor} ${Math.floor(index / factor)} ${JSON.stringify(analysis)}`;
  const top = Math.round(band.top * ratio);
  const height = Math.round((band.top + band.height) * ratio) - top - 1;
  context.imageSmoothingQuality = 'medium';

  for (
    let index = Math.max(0, Math.floor((originFrame + left * framesPerPixel) / tileFrames));
    xOf(index) < right;
    index++
  ) {
    const request = { ...analysis, channelId: channel.id, hop, index };
    if (tiles.get(keyOf(1, index)) === undefined) tiles.request(keyOf(1, index), () => fetchTile(request));
    const factor = [1, ...STAND_IN_FACTORS].find((each) => tiles.get(keyOf(each, index)));
    const [from, to] = [Math.max(left, Math.round(xOf(index))), Math.min(right, Math.round(xOf(index + 1)))];
    if (!factor || to <= from) continue;
    const columnAt = (x: number): number =>
      (originFrame + x * framesPerPixel - (index - (index % factor)) * tileFrames) / (hop * factor);
    const [first, last] = [Math.max(0, columnAt(from)), Math.min(SPECTROGRAM_COLUMNS, columnAt(to))];
    context.drawImage(
      tiles.get(keyOf(factor, index))!,
      first,
      0,
      last - first,
      SPECTROGRAM_ROWS,
      from,
      top,
      to - from,
      height,
    );
  }
}
