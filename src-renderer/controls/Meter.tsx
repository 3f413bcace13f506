import type { ReactNode } from 'react';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import type { Decibels } from '#engine/quantities.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Canvas, hairline, setFont, type Surface } from './Canvas.tsx';
import {
  METER_FLOOR,
  METER_TOP,
  type MeterReading,
  meterTravel,
  SILENT_READING,
} from './meter-ballistics.ts';

const SCALE_MARKS: Decibels[] = [-48, -36, -24, -18, -12, -6, 0];
const MIN_MARK_SPACING = 26;
const SCALE_HEIGHT = 12;
const CAUTION_FROM: Decibels = -9;

function drawMeter(surface: Surface, readings: MeterReading[]): void {
  const { context, width, height, ratio, palette } = surface;
  const xOf = (decibels: Decibels): number => Math.round(meterTravel(decibels) * width);
  const line = hairline(surface);
  const barsHeight = height - Math.round(SCALE_HEIGHT * ratio);
  const pitch = Math.floor(barsHeight / readings.length);

  const colours = context.createLinearGradient(0, 0, width, 0);
  colours.addColorStop(meterTravel(CAUTION_FROM - 3), palette('good'));
  colours.addColorStop(meterTravel(CAUTION_FROM + 3), palette('caution'));
  colours.addColorStop(meterTravel(0), palette('caution'));
  colours.addColorStop(meterTravel(0), palette('danger'));

  readings.forEach(({ peakDb, heldDb, meanSquare }, channel) => {
    const bar = (from: number, to: number): void =>
      context.fillRect(from, channel * pitch, to - from, pitch - line);
    context.fillStyle = palette('surface-sunken');
    bar(0, width);
    context.fillStyle = colours;
    context.globalAlpha = 0.45;
    bar(0, xOf(peakDb));
    context.globalAlpha = 1;
    bar(0, xOf(Math.min(peakDb, gainToDecibels(meanSquare) / 2)));
    if (heldDb > METER_FLOOR) bar(xOf(heldDb) - 2 * line, xOf(heldDb));
  });

  setFont(surface, 9);
  context.textAlign = 'center';
  let free = Infinity;
  for (const mark of SCALE_MARKS.toReversed()) {
    if (xOf(mark) > free) continue;
    free = xOf(mark) - MIN_MARK_SPACING * ratio;
    context.fillStyle = palette('line-strong');
    context.fillRect(xOf(mark), barsHeight - line, line, 3 * line);
    context.fillStyle = palette('text-faint');
    context.fillText(formatSigned(mark, 0), xOf(mark), height - line);
  }
}

interface Props {
  label: string;
  channels: number;
  readings: MeterReading[];
}

/** The solid bar is RMS, the faint one is the peak, and the tick is the held peak. */
export function Meter({ label, channels, readings }: Props): ReactNode {
  const shown = Array.from({ length: channels }, (_, channel) => readings[channel] ?? SILENT_READING);
  return (
    <Canvas
      className="meter"
      role="meter"
      aria-label={label}
      aria-valuemin={METER_FLOOR}
      aria-valuemax={METER_TOP}
      aria-valuenow={Math.round(
        Math.min(METER_TOP, Math.max(METER_FLOOR, ...shown.map(({ heldDb }) => heldDb))),
      )}
      draw={(surface) => drawMeter(surface, shown)}
    />
  );
}
