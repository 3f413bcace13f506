import { formatSigned } from '#renderer/app/text.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import type { Trace } from './trace.ts';

const FULL_SCALES = [0.1, 0.25, 0.5, 1];
const DIVISIONS = 4;

export function formatSample(value: number): string {
  const size = Math.abs(value);
  return formatSigned(value, size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3);
}

/** The scale is its `own` range, or the least of a few round ones about zero. */
export function drawTrace(
  surface: Surface,
  { samples, offset, least, most }: Trace,
  scale: 'own' | 'round',
): void {
  const { context, width, height, ratio, palette } = surface;
  const fullScale = FULL_SCALES.find((size) => size >= Math.max(most, -least)) ?? 1;
  const [middle, reach] = scale === 'round' ? [0, fullScale] : [(least + most) / 2, (most - least) / 2 || 1];
  const yOf = (value: number): number => height / 2 - ((value - middle) / reach) * (height / 2 - 4 * ratio);

  context.fillStyle = palette('line');
  context.fillRect(0, Math.round(yOf(0)), width, hairline(surface));
  for (let division = 1; division < DIVISIONS; division++)
    context.fillRect(Math.round((width * division) / DIVISIONS), 0, hairline(surface), height);

  const pixelsPerFrame = width / Math.max(1, samples.length - 2);
  const stride = Math.max(1, Math.floor(1 / pixelsPerFrame));
  for (let start = 0; start < samples.length; start += stride) {
    const x = (start - offset) * pixelsPerFrame;
    let [low, high] = [samples[start], samples[start]];
    for (const sample of samples.subarray(start + 1, start + stride))
      [low, high] = [Math.min(low, sample), Math.max(high, sample)];
    context.lineTo(x, yOf(low));
    if (high > low) context.lineTo(x, yOf(high));
  }
  context.strokeStyle = palette('accent');
  context.lineWidth = 1.25 * ratio;
  context.lineJoin = 'round';
  context.stroke();

  if (scale === 'own') return;
  setFont(surface, 10);
  context.fillStyle = palette('text-faint');
  context.fillText(`±${fullScale}`, 4 * ratio, 12 * ratio);
}
