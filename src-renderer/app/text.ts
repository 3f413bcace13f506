import { hertzToKey } from '#engine/dsp/pitch.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';

/** `m:ss` or `h:mm:ss`, with a fraction of `decimals` digits. */
export function formatTime(time: Seconds, decimals = 3, withHours = false): string {
  const scale = 10 ** decimals;
  const ticks = Math.round(time * scale);
  const whole = Math.floor(ticks / scale);
  const pad = (value: number, digits = 2): string => String(value).padStart(digits, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const head = withHours || hours > 0 ? `${hours}:${pad(minutes)}` : String(minutes);
  return `${head}:${pad(whole % 60)}${decimals > 0 ? `.${pad(ticks % scale, decimals)}` : ''}`;
}

/** Reads "90", "1:30", "0:01:30,5", "1.5 s" or "250 ms". */
export function parseTime(typed: string): Seconds | undefined {
  const text = typed.toLowerCase().replaceAll(/\s/g, '').replace(',', '.');
  const match = /^(?:(?:(\d+):)?(\d+):)?(\d+\.?\d*|\.\d+)(ms|s)?$/.exec(text);
  if (!match) return undefined;
  const [, hours = '0', minutes = '0', seconds, unit] = match;
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) / (unit === 'ms' ? 1000 : 1);
}

export function formatRate(sampleRate: Hertz): string {
  return `${sampleRate / 1000} kHz`;
}

export function formatChannels(channels: number): string {
  return ['Mono', 'Stereo'].at(channels - 1) ?? `${channels} channels`;
}

/** With a true minus sign, which is as wide as a figure. */
export function formatSigned(value: number, decimals: number): string {
  if (value === -Infinity) return '−∞';
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** With a sign either way, as for a gain. */
export function formatChange(value: number, decimals: number): string {
  return `${value > 0 ? '+' : ''}${formatSigned(value, decimals)}`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const COMMON_RATES: Hertz[] = [
  8000, 11_025, 16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000, 384_000,
];

/** The usual rates, with any others that are in use. */
export function rateChoices(inUse: Hertz[], usual: readonly Hertz[] = COMMON_RATES): [Hertz, string][] {
  return [...new Set([...usual, ...inUse])].sort((a, b) => a - b).map((rate) => [rate, formatRate(rate)]);
}

const NOTE_NAMES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];

/** Middle C, MIDI note 60, is C4. */
function formatNote(note: number): string {
  return `${NOTE_NAMES.at(note % 12)}${Math.floor(note / 12) - 1}`;
}

/** The nearest note, and how many cents away it is. */
export function formatPitch(hertz: Hertz): string {
  const key = hertzToKey(hertz);
  const cents = Math.round(100 * (key - Math.round(key)));
  const name = formatNote(Math.round(key));
  return cents === 0 ? name : `${name} ${formatChange(cents, 0)}¢`;
}

/** How lists are searched. */
export function hasEveryWord(text: string, typed: string): boolean {
  const words = typed.toLowerCase().split(/\s+/);
  return words.every((word) => text.toLowerCase().includes(word));
}
