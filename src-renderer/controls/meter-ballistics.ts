import { gainToDecibels } from '#engine/dsp/decibels.ts';
import type { Level } from '#engine/dsp/level-meter.ts';
import type { Decibels, Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';

export const METER_FLOOR: Decibels = -60;
export const METER_TOP: Decibels = 3;
const FALL_DB_PER_SECOND = 24;
const HOLD: Seconds = 1.5;
const RMS_TIME_CONSTANT: Seconds = 0.15;

export interface MeterReading {
  peakDb: Decibels;
  heldDb: Decibels;
  heldFor: Seconds;
  meanSquare: number;
}

export const SILENT_READING: MeterReading = {
  peakDb: -Infinity,
  heldDb: -Infinity,
  heldFor: 0,
  meanSquare: 0,
};

/** Peaks rise at once and fall steadily, the hold waits before it falls, and RMS is smoothed. */
export function advanceReading(reading: MeterReading, { peak, rms }: Level, elapsed: Seconds): MeterReading {
  const fall = FALL_DB_PER_SECOND * elapsed;
  const peakDb = Math.max(gainToDecibels(peak), reading.peakDb - fall);
  const heldFor = peakDb >= reading.heldDb ? 0 : reading.heldFor + elapsed;
  const heldDb = Math.max(peakDb, reading.heldDb - (heldFor > HOLD ? fall : 0));
  const meanSquare = rms ** 2 + (reading.meanSquare - rms ** 2) * Math.exp(-elapsed / RMS_TIME_CONSTANT);
  return heldDb < METER_FLOOR ? SILENT_READING : { peakDb, heldDb, heldFor, meanSquare };
}

/** From 0 to 1. The curve gives more room to the loud end, where levels are set. */
export function meterTravel(decibels: Decibels): number {
  return clamp((decibels - METER_FLOOR) / (METER_TOP - METER_FLOOR), 0, 1) ** 1.6;
}
