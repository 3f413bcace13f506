import type { Seconds } from '#engine/quantities.ts';
import { formatTime } from '#renderer/app/text.ts';
import { spanOf, type View } from '../view.ts';

export interface Tick {
  time: Seconds;
  /** Only major ticks have one. */
  label?: string;
}

/** Major ticks lie `size` apart, with each gap cut into `parts`. */
interface Step {
  size: number;
  parts: number;
}

const PIXELS_PER_CHARACTER = 7;
const LABEL_GAP = 36;

/** A clock counts in sixties, so from ten seconds up the round steps are not the decimal ones. */
const CLOCK_STEPS: Step[] = [
  ...[1, 60].flatMap((unit) => [
    { size: 10 * unit, parts: 5 },
    { size: 15 * unit, parts: 3 },
    { size: 30 * unit, parts: 6 },
    { size: 60 * unit, parts: 6 },
    { size: 120 * unit, parts: 4 },
    { size: 300 * unit, parts: 5 },
  ]),
  { size: 36_000, parts: 5 },
];

/** The least of 1, 2 and 5 times a power of ten that reaches `least`. */
export function decimalStep(least: number): Step {
  const power = 10 ** Math.floor(Math.log10(least));
  const digit = [1, 2, 5].find((each) => each * power >= least) ?? 10;
  return { size: digit * power, parts: digit === 2 ? 4 : 5 };
}

function clockStep(least: Seconds): Step {
  if (least <= 5) return decimalStep(least);
  const hours = decimalStep(least / 3600);
  return CLOCK_STEPS.find(({ size }) => size >= least) ?? { ...hours, size: hours.size * 3600 };
}

/** How many decimals of a second tell two times apart that are `gap` from each other. */
export function decimalsFor(gap: Seconds): number {
  return Math.max(0, Math.ceil(-Math.log10(gap) - 1e-9));
}

/** Begins a whole step before the view, since a label may reach in from there. */
function ticksOf(view: View, unit: Seconds, { size, parts }: Step, label: (value: number) => string): Tick[] {
  const first = Math.floor(view.start / unit / size) * parts;
  const last = Math.ceil((((view.start + spanOf(view)) / unit) * parts) / size);
  return Array.from({ length: last - first + 1 }, (_, offset) => {
    const value = ((first + offset) * size) / parts;
    return offset % parts === 0 ? { time: value * unit, label: label(value) } : { time: value * unit };
  });
}

function roomFor(label: string, view: View): Seconds {
  return (label.length * PIXELS_PER_CHARACTER + LABEL_GAP) / view.pixelsPerSecond;
}

export function timeTicks(view: View): Tick[] {
  const longest = formatTime(view.start + spanOf(view), decimalsFor(LABEL_GAP / view.pixelsPerSecond));
  const step = clockStep(roomFor(longest, view));
  return ticksOf(view, 1, step, (time) => formatTime(time, decimalsFor(step.size)));
}
