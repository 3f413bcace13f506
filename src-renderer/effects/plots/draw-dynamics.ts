import type { Decibels } from '#engine/quantities.ts';
import { formatSigned } from '#renderer/app/text.ts';
import type { Palette } from '#renderer/app/theme.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';

export const HISTORY_LENGTH = 160;
export const MOST_REDUCTION: Decibels = 24;
const FLOOR: Decibels = -66;
const TOP: Decibels = 6;
const MARKS: Decibels[] = [-48, -36, -24, -12, 0];

export interface DynamicsBand {
  colour: Parameters<Palette>[0];
  outputAt: (level: Decibels) => Decibels;
  level: Decibels | undefined;
  /** The newest is last. */
  reductions: Decibels[];
}

export function drawDynamics(surface: Surface, bands: readonly DynamicsBand[]): void {
  const { context, width, height, ratio, palette } = surface;
  const shareOf = (level: Decibels): number => (level - FLOOR) / (TOP - FLOOR);
  const pointAt = (input: Decibels, output: Decibels): [number, number] => [
    width * shareOf(input),
    height * (1 - shareOf(output)),
  ];

  setFont(surface, 10);
  context.textAlign = 'center';
  for (const mark of MARKS) {
    const [x, y] = pointAt(mark, mark).map(Math.round);
    context.fillStyle = palette('line');
    context.fillRect(x, 0, hairline(surface), height);
    context.fillRect(0, y, width, hairline(surface));
    context.fillStyle = palette('text-faint');
    context.fillText(formatSigned(mark, 0), x, height - 4 * ratio);
  }
  context.moveTo(...pointAt(FLOOR, FLOOR));
  context.lineTo(...pointAt(TOP, TOP));
  context.strokeStyle = palette('line-strong');
  context.lineWidth = ratio;
  context.stroke();

  context.lineWidth = 1.75 * ratio;
  for (const { colour, outputAt, level } of bands) {
    context.beginPath();
    for (let input = FLOOR; input <= TOP; input += 0.25) context.lineTo(...pointAt(input, outputAt(input)));
    context.strokeStyle = context.fillStyle = palette(colour);
    context.stroke();
    if (level === undefined) continue;
    context.beginPath();
    context.arc(...pointAt(level, outputAt(level)), 4 * ratio, 0, 2 * Math.PI);
    context.fill();
  }
}

export function drawReduction(surface: Surface, bands: readonly DynamicsBand[]): void {
  const { context, width, height, ratio, palette } = surface;
  const yOf = (reduction: Decibels): number =>
    ratio + (height * Math.min(reduction, MOST_REDUCTION)) / (MOST_REDUCTION + 4);
  setFont(surface, 10);
  for (const mark of [6, 12, 18]) {
    context.fillStyle = palette('line');
    context.fillRect(0, Math.round(yOf(mark)), width, hairline(surface));
    context.fillStyle = palette('text-faint');
    context.fillText(formatSigned(-mark, 0), 4 * ratio, yOf(mark) - 3 * ratio);
  }
  context.lineWidth = 1.25 * ratio;
  for (const { colour, reductions } of bands) {
    const xOf = (index: number): number =>
      width * (1 - (reductions.length - 1 - index) / (HISTORY_LENGTH - 1));
    context.beginPath();
    reductions.forEach((reduction, index) => context.lineTo(xOf(index), yOf(reduction)));
    context.strokeStyle = context.fillStyle = palette(colour);
    context.stroke();
    context.lineTo(width, 0);
    context.lineTo(xOf(0), 0);
    context.globalAlpha = 0.18;
    context.fill();
    context.globalAlpha = 1;
  }
}
