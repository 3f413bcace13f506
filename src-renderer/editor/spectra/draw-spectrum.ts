import type { Decibels, Hertz } from '#engine/quantities.ts';
import { hertzAt, shareOf, type SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { frequencyMarks } from './frequency-marks.ts';

export interface SpectrumScene {
  /** For each bin, from 0 Hz to `topHertz`. */
  decibels: ArrayLike<Decibels>;
  topHertz: Hertz;
  scale: SpectrogramSettings['scale'];
  peak?: { hertz: Hertz; decibels: Decibels } | null;
}

const RANGE = { top: 6, bottom: -126, step: 24 };

/** The greatest of the bins in a column, or between bins the line that joins them. */
export function levelBetween(decibels: ArrayLike<Decibels>, from: number, to: number): Decibels {
  const [below, above] = [Math.floor(from), Math.min(decibels.length - 1, Math.floor(from) + 1)];
  let level = decibels[below] + (decibels[above] - decibels[below]) * (from - below);
  for (let bin = above; bin <= to && bin < decibels.length; bin++) level = Math.max(level, decibels[bin]);
  return level;
}

export function drawSpectrum(surface: Surface, { decibels, topHertz, scale, peak }: SpectrumScene): void {
  const { context, width, height, ratio, palette } = surface;
  const yOf = (level: Decibels): number =>
    (height * (RANGE.top - Math.max(RANGE.bottom - 1, level))) / (RANGE.top - RANGE.bottom);
  const xOf = (hertz: Hertz): number => Math.round(width * shareOf(scale, topHertz, hertz));
  const binAt = (x: number): number =>
    Math.min(1, hertzAt(scale, topHertz, x / width) / topHertz) * (decibels.length - 1);
  const marks = frequencyMarks(scale, topHertz, (44 * ratio) / width);
  const levels = Array.from(
    { length: Math.ceil(-RANGE.bottom / RANGE.step) - 1 },
    (_, index) => -index * RANGE.step,
  );

  context.fillStyle = palette('line');
  for (const { hertz } of marks) context.fillRect(xOf(hertz), 0, hairline(surface), height);
  for (const level of levels) context.fillRect(0, Math.round(yOf(level)), width, hairline(surface));

  for (let x = 0; x <= width && decibels.length > 0; x++)
    context.lineTo(x, yOf(levelBetween(decibels, binAt(x), binAt(x + 1))));
  context.strokeStyle = palette('accent');
  context.lineWidth = 1.25 * ratio;
  context.lineJoin = 'round';
  context.stroke();
  context.lineTo(width, height);
  context.lineTo(0, height);
  context.fillStyle = palette('accent-wash');
  context.fill();

  setFont(surface, 10);
  context.fillStyle = palette('text-faint');
  for (const { hertz, label } of marks)
    if (xOf(hertz) < width - 24 * ratio) context.fillText(label, xOf(hertz) + 4 * ratio, height - 5 * ratio);
  for (const level of levels)
    if (yOf(level) < height - 28 * ratio)
      context.fillText(`${formatSigned(level, 0)} dB`, 4 * ratio, yOf(level) + 12 * ratio);
  if (!peak) return;
  context.beginPath();
  context.arc(xOf(peak.hertz), yOf(peak.decibels), 3.5 * ratio, 0, 2 * Math.PI);
  context.fillStyle = palette('text');
  context.fill();
}
