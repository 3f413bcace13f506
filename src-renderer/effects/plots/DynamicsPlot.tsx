import { type ReactNode, useState } from 'react';
import type { Decibels } from '#engine/quantities.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { COMPRESSOR_BANDS, multibandCompressor } from '#engine/units/dynamics/multiband-compressor.ts';
import type { Unit } from '#engine/units/unit.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { drawDynamics, drawReduction, HISTORY_LENGTH, MOST_REDUCTION } from './draw-dynamics.ts';

const NO_HISTORY: Decibels[][] = [];
const BAND_COLOURS = ['track-orange', 'track-green', 'track-blue'] as const;

/** The curve from input to output with the present level on it, and how far the gain has been down of late. */
export function DynamicsPlot({
  unit,
  values,
  unitId,
}: {
  unit: Unit;
  values: Record<string, PlainValue>;
  unitId?: string;
}): ReactNode {
  // Each entry has a level and a reduction for each band.
  const [history, setHistory] = useState(NO_HISTORY);
  useTelemetryListener(({ watched }) => {
    const figures = unitId === undefined ? undefined : watched?.units[unitId]?.figures;
    setHistory((before) => (figures ? [...before.slice(1 - HISTORY_LENGTH), figures] : NO_HISTORY));
  });
  const names: readonly string[] = unit === multibandCompressor ? COMPRESSOR_BANDS : [''];
  const bands = names.map((name, band) => ({
    name,
    colour: names.length > 1 ? BAND_COLOURS[band] : ('accent' as const),
    outputAt: (level: Decibels) => level - unit.reductionAt!(level, values, band),
    level: history.at(-1)?.[2 * band],
    reductions: history.map((figures) => figures[2 * band + 1]),
  }));

  return (
    <div className="panel-plot dynamics-plot">
      <Canvas
        role="img"
        aria-label="Output level against input level"
        draw={(surface) => drawDynamics(surface, bands)}
      />
      {unitId !== undefined && (
        <div className="reduction">
          <Canvas
            role="img"
            aria-label="Gain reduction over time"
            draw={(surface) => drawReduction(surface, bands)}
          />
          <div className="row figures hint">
            <span className="caption spacer">Reduction</span>
            {bands.map(({ name, colour, reductions }) => (
              <span
                key={name}
                role="meter"
                aria-label={`Gain reduction ${name}`.trim()}
                aria-valuemin={0}
                aria-valuemax={MOST_REDUCTION}
                aria-valuenow={Math.round(reductions.at(-1) ?? 0)}
                style={{ color: `var(--${colour})` }}
              >
                {formatSigned(-(reductions.at(-1) ?? 0), 1)}
              </span>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
