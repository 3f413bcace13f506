import type { Tempo } from '#engine/project/document.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import { beatLength, type TimeBase } from '#renderer/app/positions.ts';
import { formatTime } from '#renderer/app/text.ts';
import type { View } from '../view.ts';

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

const MIN_GRID_PIXELS = 14;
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

function endOfView({ start, width, pixelsPerSecond }: View): Seconds {
  return start + width / pixelsPerSecond;
}

/** Begins a whole step before the view, since a label may reach in from there. */
function ticksOf(view: View, unit: Seconds, { size, parts }: Step, label: (value: number) => string): Tick[] {
  const first = Math.floor(view.start / unit / size) * parts;
  const last = Math.ceil(((endOfView(view) / unit) * parts) / size);
  return Array.from({ length: last - first + 1 }, (_, offset) => {
    const value = ((first + offset) * size) / parts;
    return offset % parts === 0 ? { time: value * unit, label: label(value) } : { time: value * unit };
  });
}

function roomFor(label: string, view: View): Seconds {
  return (label.length * PIXELS_PER_CHARACTER + LABEL_GAP) / view.pixelsPerSecond;
}

function timeTicks(view: View): Tick[] {
  const longest = formatTime(endOfView(view), decimalsFor(LABEL_GAP / view.pixelsPerSecond));
  const step = clockStep(roomFor(longest, view));
  return ticksOf(view, 1, step, (time) => formatTime(time, decimalsFor(step.size)));
}

function sampleTicks(view: View, sampleRate: Hertz): Tick[] {
  const label = (frame: number): string => Math.round(frame).toLocaleString('en');
  const { size, parts } = decimalStep(
    Math.max(1, roomFor(label(endOfView(view) * sampleRate), view) * sampleRate),
  );
  return ticksOf(view, 1 / sampleRate, { size, parts: Math.min(size, parts) }, label);
}

/** A beat halved, or a bar doubled, as often as it takes to reach `least` beats. */
function musicalStep(least: number, { beatsPerBar }: Tempo): number {
  const unit = least <= 1 ? 1 : beatsPerBar;
  return unit * 2 ** Math.max(least <= 1 ? -Infinity : 0, Math.ceil(Math.log2(least / unit)));
}

/** The finest division of the beat, or multiple of the bar, that has room at this zoom. */
export function gridBeats(view: View, tempo: Tempo): number {
  return musicalStep(MIN_GRID_PIXELS / (view.pixelsPerSecond * beatLength(tempo)), tempo);
}

function barTicks(view: View, tempo: Tempo): Tick[] {
  const { beatsPerBar } = tempo;
  const size = musicalStep(roomFor('000.0', view) / beatLength(tempo), tempo);
  const label = (place: number): string => {
    const beats = Number(place.toFixed(9));
    const bar = String(Math.floor(beats / beatsPerBar) + 1);
    const fraction = size < 1 ? (beats % 1).toFixed(Math.max(3, decimalsFor(size))).slice(1) : '';
    return size > 1 ? bar : `${bar}.${Math.floor(beats % beatsPerBar) + 1}${fraction}`;
  };
  return ticksOf(view, beatLength(tempo), { size, parts: Math.round(size / gridBeats(view, tempo)) }, label);
}

export function rulerTicks(view: View, { format, sampleRate, tempo }: TimeBase): Tick[] {
  if (format === 'time') return timeTicks(view);
  return format === 'samples' ? sampleTicks(view, sampleRate) : barTicks(view, tempo);
}
