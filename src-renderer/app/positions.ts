import type { Tempo } from '#engine/project/document.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import type { Settings } from '#main/api/settings.ts';
import { formatTime, parseTime } from './text.ts';

/** How places on the timeline are written. */
export interface TimeBase {
  format: Settings['timeFormat'];
  sampleRate: Hertz;
  tempo: Tempo;
}

const TICKS_PER_BEAT = 1000;

export function beatLength({ bpm }: Tempo): Seconds {
  return 60 / bpm;
}

/** Bars and beats count from one for a place, and from zero for a length. */
export function formatPosition(
  { format, sampleRate, tempo }: TimeBase,
  time: Seconds,
  isLength = false,
): string {
  if (format === 'time') return formatTime(time);
  if (format === 'samples') return Math.round(time * sampleRate).toLocaleString('en');
  const ticks = Math.round((time / beatLength(tempo)) * TICKS_PER_BEAT);
  const beats = Math.floor(ticks / TICKS_PER_BEAT);
  const first = Number(!isLength);
  const [bar, beat] = [Math.floor(beats / tempo.beatsPerBar), beats % tempo.beatsPerBar];
  return `${bar + first}.${beat + first}.${String(ticks % TICKS_PER_BEAT).padStart(3, '0')}`;
}

/** A time with a colon or a unit is understood in every format. */
export function parsePosition(
  { format, sampleRate, tempo }: TimeBase,
  text: string,
  isLength = false,
): Seconds | undefined {
  if (format === 'time' || /[:s]/i.test(text)) return parseTime(text);
  if (format === 'samples')
    return /^\s*\d{1,3}([\s,.']?\d{3})*\s*$/.test(text)
      ? Number(text.replaceAll(/\D/g, '')) / sampleRate
      : undefined;
  const first = Number(!isLength);
  const match = /^\s*(\d+)(?:[.,](\d+)(?:[.,](\d+))?)?\s*$/.exec(text);
  if (!match) return undefined;
  const beats =
    (Number(match[1]) - first) * tempo.beatsPerBar +
    Number(match[2] ?? first) -
    first +
    Number(`0.${match[3] ?? 0}`);
  return beats < 0 ? undefined : beats * beatLength(tempo);
}
