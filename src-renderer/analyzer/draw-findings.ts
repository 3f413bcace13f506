import { SPECTRUM_SPAN } from '#engine/analysis/overview.ts';
import type { Seconds } from '#engine/quantities.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';

/** In CSS pixels. Beats that lie closer are thinned out to every fourth, as often as need be. */
const CLOSEST_BEATS = 5;

export function drawOutline(
  surface: Surface,
  peaks: readonly number[],
  beats: readonly Seconds[],
  duration: Seconds,
): void {
  const { context, width, height, ratio, palette } = surface;
  const [middle, scale] = [height / 2, (0.42 * height) / Math.max(0.001, ...peaks)];
  context.fillStyle = palette('track-teal');
  for (let x = 0; x < width && peaks.length > 0; x++) {
    const first = Math.floor((x * peaks.length) / width);
    const size = Math.max(
      ratio / 2,
      scale * Math.max(...peaks.slice(first, Math.max(first + 1, ((x + 1) * peaks.length) / width))),
    );
    context.fillRect(x, middle - size, 1, 2 * size);
  }
  let every = 1;
  while (beats.length / every > width / ratio / CLOSEST_BEATS) every *= 4;
  context.fillStyle = palette('caution');
  for (let beat = 0; beat < beats.length; beat += every) {
    const x = Math.round((width * beats[beat]) / duration);
    context.globalAlpha = 0.22;
    context.fillRect(x, 0, hairline(surface), height);
    context.globalAlpha = 1;
    context.fillRect(x, height - 6 * ratio, hairline(surface), 6 * ratio);
  }
}

/** Levels from left to right, over lines that lie `step` decibels apart. It shows three steps. */
function drawLevels(surface: Surface, levels: readonly number[], step: number, colour: string): void {
  const { context, width, height, ratio, palette } = surface;
  const top = step * Math.ceil(Math.max(-120, ...levels) / step);
  const yOf = (level: number): number => (height * (top + 0.75 * step - level)) / (4 * step);
  const line = new Path2D();
  levels.forEach((level, point) => line.lineTo((width * point) / Math.max(1, levels.length - 1), yOf(level)));
  [context.strokeStyle, context.fillStyle, context.lineWidth] = [
    palette(colour),
    palette(colour),
    1.5 * ratio,
  ];
  context.stroke(line);
  for (const x of [width, 0]) line.lineTo(x, height);
  context.globalAlpha = 0.16;
  context.fill(line);
  context.globalAlpha = 1;
  setFont(surface, 10);
  context.textAlign = 'right';
  for (let level = top; level > top - 3 * step; level -= step) {
    context.fillStyle = palette('line');
    context.fillRect(0, Math.round(yOf(level)), width, hairline(surface));
    context.fillStyle = palette('text-faint');
    context.fillText(formatSigned(level, 0), width - 4 * ratio, yOf(level) - 3 * ratio);
  }
}

export function drawLoudness(surface: Surface, levels: readonly number[]): void {
  if (levels.length > 0) drawLevels(surface, levels, 8, 'track-violet');
}

export function drawMeanSpectrum(surface: Surface, levels: readonly number[]): void {
  const [{ context, width, height, ratio, palette }, { lowest, highest }] = [surface, SPECTRUM_SPAN];
  if (levels.length === 0) return;
  drawLevels(surface, levels, 24, 'track-blue');
  context.textAlign = 'center';
  context.fillStyle = palette('text-muted');
  for (const [hertz, label] of [
    [100, '100'],
    [1000, '1k'],
    [10_000, '10k'],
  ] as const)
    context.fillText(
      label,
      (width * Math.log(hertz / lowest)) / Math.log(highest / lowest),
      height - 4 * ratio,
    );
}
