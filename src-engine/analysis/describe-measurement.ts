import { gainToDecibels } from '#engine/dsp/decibels.ts';
import type { Field, Measurement } from './analyzer.ts';

const DECIMALS: Partial<Record<NonNullable<Field['unit']>, number>> = {
  dB: 1,
  dBTP: 1,
  LUFS: 1,
  LU: 1,
  BPM: 1,
};

/** For people, with its unit. */
export function describeMeasurement(value: Measurement, { unit }: Field): string {
  if (Array.isArray(value)) return String(value.length);
  if (typeof value !== 'number') return value ?? '-';
  if (unit === 'amplitude')
    return `${value.toFixed(6)} (${value > 0 ? gainToDecibels(value).toFixed(2) : '-inf'} dBFS)`;
  if (unit === 'share') return `${Math.round(100 * value)}%`;
  const decimals = unit && DECIMALS[unit];
  return `${decimals ? value.toFixed(decimals) : Number(value.toFixed(unit ? 3 : 6))} ${unit ?? ''}`.trim();
}
