import { InvalidArgumentError } from 'commander';
import type { TempoRange } from '#engine/analysis/analyzer.ts';
import { parseTempoRange, TEMPO_RANGE_RULE } from '#engine/analysis/tempo/tempo-range.ts';
import { MAX_DURATION, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';

function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text.replace(',', '.'));
}

function wholeNumber(value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
}

export function parsePort(text: string): number {
  return wholeNumber(toNumber(text), 0, 65_535);
}

/** Takes "44100" or "44.1k". */
export function parseRate(text: string): Hertz {
  const kilohertz = /^(.+)k(hz)?$/i.exec(text);
  const rate = kilohertz ? Math.round(toNumber(kilohertz[1]) * 1000) : toNumber(text);
  return wholeNumber(rate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
}

export function parseSeconds(text: string): Seconds {
  const seconds = toNumber(text);
  if (seconds > 0 && seconds <= MAX_DURATION) return seconds;
  throw new InvalidArgumentError(`It must be a number above 0, up to ${MAX_DURATION}.`);
}

export function parseIds(text: string): string[] {
  return text.split(',').map((id) => id.trim().toLowerCase());
}

export function parseTempi(text: string): TempoRange {
  const range = parseTempoRange(text);
  if (range) return range;
  throw new InvalidArgumentError(`${TEMPO_RANGE_RULE}, as in 90-180.`);
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
