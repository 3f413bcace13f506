import type { LibraryColumn } from '#engine/analysis/library-columns.ts';
import { MUSICAL_KEYS } from '#engine/analysis/musical-key.ts';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import type { LibraryRow } from '#main/api/library.ts';
import { formatRate, formatSigned, formatTime } from '#renderer/app/text.ts';

export function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatKey(name: string): string {
  return `${MUSICAL_KEYS.find((key) => key.name === name)?.camelot ?? ''} · ${name.replace('#', '♯')}`;
}

const inDecibels = (gain: number): string => formatSigned(gainToDecibels(gain), 1);
const NUMBER_TEXTS: Partial<Record<LibraryColumn, (value: number) => string>> = {
  duration: (seconds) => formatTime(seconds, seconds < 10 ? 1 : 0),
  peak: inDecibels,
  rms: inDecibels,
  pitchHz: (hertz) => `${hertz.toFixed(1)} Hz`,
  sampleRate: formatRate,
  channels: String,
  size: formatSize,
};

export function cellText(row: LibraryRow, column: LibraryColumn): string {
  const value = row[column];
  if (typeof value === 'number') return NUMBER_TEXTS[column]?.(value) ?? formatSigned(value, 1);
  return value !== null && column === 'key' ? formatKey(value) : (value ?? '');
}
