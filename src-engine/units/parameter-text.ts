import { keyOfName, nameOfKey } from '#engine/dsp/pitch.ts';
import type { NumberParameter } from './parameter.ts';

type Unit = NumberParameter['unit'];

/** What may follow a typed number, in lower case, and the factor that it stands for. */
const SUFFIXES: Record<Unit, Record<string, number>> = {
  dB: { db: 1, dbfs: 1 },
  LUFS: { lufs: 1, lkfs: 1 },
  Hz: { hz: 1, k: 1000, khz: 1000 },
  ms: { ms: 1, s: 1000, k: 1000 },
  s: { s: 1, ms: 0.001 },
  '%': { '%': 1 },
  '°': { '°': 1, deg: 1 },
  st: { st: 1, ct: 0.01, cents: 0.01 },
  key: {},
  pan: { '%': 0.01, l: -0.01, r: 0.01 },
  '': { k: 1000 },
};

export function formatValue(parameter: NumberParameter, value: number): string {
  const { unit, step, zeroLabel } = parameter;
  if (value === 0 && zeroLabel) return zeroLabel;
  if (unit === 'pan') {
    const percent = Math.round(Math.abs(value) * 100);
    return percent === 0 ? 'C' : `${percent}${value < 0 ? 'L' : 'R'}`;
  }
  if (unit === 'key') return nameOfKey(Math.round(value));
  if (parameter.scale === 'fader' && value <= parameter.min) return '−∞ dB';
  if (unit === 'Hz' && value >= 10_000) return `${Number((value / 1000).toFixed(3))} kHz`;
  const fixed = Math.abs(value).toFixed(Math.max(0, Math.ceil(-Math.log10(step))));
  const digits = parameter.scale === 'wide' ? String(Number(fixed)) : fixed;
  const sign = Number(digits) === 0 ? '' : value < 0 ? '−' : unit === 'dB' || unit === 'st' ? '+' : '';
  return `${sign}${digits}${unit === '°' ? '' : ' '}${unit}`.trim();
}

/** Reads text such as "1.2k", "-6 dB", "0,5" or "30L". The result may lie outside the range. */
export function parseValue(parameter: NumberParameter, typed: string): number | undefined {
  if (typed.toLowerCase() === parameter.zeroLabel?.toLowerCase()) return 0;
  const text = typed.toLowerCase().replaceAll(/\s/g, '').replace(/[−–]/, '-').replace(',', '.');
  if (parameter.scale === 'fader' && /^-(inf(inity)?|∞)(db)?$/.test(text)) return parameter.min;
  if (parameter.unit === 'pan' && /^[lcr]$/.test(text)) return 'lcr'.indexOf(text) - 1;

  if (parameter.unit === 'key' && /^[a-g]/.test(text)) return keyOfName(text);

  const numberFirst = parameter.unit === 'pan' ? text.replace(/^([lr])(.+)$/, '$2$1') : text;
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(\D*)$/.exec(numberFirst);
  if (!match) return undefined;
  const [number, suffix] = [Number(match[1]), match[2]];
  // Pan is shown in percent, so a bare number too large for its own range is taken as one.
  if (suffix === '') return parameter.unit === 'pan' && Math.abs(number) > 1 ? number / 100 : number;
  const factors = SUFFIXES[parameter.unit];
  return Object.hasOwn(factors, suffix) ? number * factors[suffix] : undefined;
}
