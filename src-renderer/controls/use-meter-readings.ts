import { useEffect, useRef, useState } from 'react';
import type { Level } from '#engine/dsp/level-meter.ts';
import { advanceReading, type MeterReading, SILENT_READING } from './meter-ballistics.ts';

/** After this long without a level, the needles fall by themselves. */
const IDLE_MS = 45;
const NO_SOUND: Level = { peak: 0, rms: 0 };

/** Returns the needles, and the function that feeds them. A meter at rest renders nothing. */
export function useMeterReadings(): [MeterReading[], (levels: Level[]) => void] {
  const [readings, setReadings] = useState<MeterReading[]>([]);
  const lastMs = useRef(0);

  function feed(levels: Level[]): void {
    const nowMs = performance.now();
    const elapsed = Math.min(nowMs - lastMs.current, 250) / 1000;
    lastMs.current = nowMs;
    setReadings((before) => {
      const after = levels.map((level, channel) =>
        advanceReading(before[channel] ?? SILENT_READING, level, elapsed),
      );
      return after.length === before.length && after.every((reading, channel) => reading === before[channel])
        ? before
        : after;
    });
  }

  useEffect(() => {
    if (readings.every((reading) => reading === SILENT_READING)) return undefined;
    const timer = setTimeout(() => feed(readings.map(() => NO_SOUND)), IDLE_MS);
    return () => clearTimeout(timer);
  }, [readings]);

  return [readings, feed];
}
