import type { ReactNode } from 'react';
import type { Findings } from '#engine/analysis/analysis.ts';
import type { Field, Measurement, Measurements } from '#engine/analysis/analyzer.ts';
import { describeMeasurement } from '#engine/analysis/describe-measurement.ts';
import { CLASSIC_TEMPO_METHODS, USUAL_ANALYZERS } from '#engine/analysis/registry.ts';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { installed } from '#engine/plugins/installed.ts';
import type { Seconds } from '#engine/quantities.ts';
import { formatSigned, formatTime } from '#renderer/app/text.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { Fact, FieldGroup } from '#renderer/controls/fields.tsx';
import './analyzer.css';
import { formatSize } from './cell-text.ts';
import { drawLoudness, drawMeanSpectrum, drawOutline } from './draw-findings.ts';

function textOf(value: Measurement, field: Field): string {
  if (typeof value !== 'number') return value === null ? '–' : describeMeasurement(value, field);
  if (field.unit === 'amplitude') return `${formatSigned(gainToDecibels(value), 2)} dBFS`;
  if (field.unit === 's') return formatTime(value);
  return field.unit === 'bytes' ? formatSize(value) : describeMeasurement(value, field).replace('-', '−');
}

/** What musicians look for comes first. */
const GROUP_ORDER = ['tempo', 'classic-tempo', 'key', 'loudness', 'levels', 'pitch', 'format'];
const CLASSIC_TEMPI = {
  id: 'classic-tempo',
  label: 'Classic tempo methods',
  fields: Object.fromEntries(CLASSIC_TEMPO_METHODS.flatMap(({ fields }) => Object.entries(fields))),
};
const GROUPS = [...USUAL_ANALYZERS, CLASSIC_TEMPI].sort(
  (a, b) => GROUP_ORDER.indexOf(a.id) - GROUP_ORDER.indexOf(b.id),
);

/** Every value that was measured. Empty tags are left out. */
export function ValueGroups({ values }: { values: Measurements }): ReactNode {
  return [...GROUPS, ...installed.analyzers].map(({ id, label, fields }) => {
    const known = Object.keys(fields).filter(
      (key) => key in values && (id !== 'format' || values[key] !== null),
    );
    return (
      known.length > 0 && (
        <FieldGroup key={id} title={label}>
          {known.map((key) => (
            <Fact key={key} label={fields[key].label}>
              {textOf(values[key], fields[key])}
            </Fact>
          ))}
        </FieldGroup>
      )
    );
  });
}

interface PlotsProps {
  findings: Findings;
  onSeek?: (time: Seconds) => void;
  /** Lies over the waveform. */
  children?: ReactNode;
}

export function FindingsPlots({ findings: { values, curves }, onSeek, children }: PlotsProps): ReactNode {
  const [duration, beats] = [Number(values.duration), Array.isArray(values.beats) ? values.beats : []];
  return (
    <div className="findings-plots">
      <figure>
        <Canvas
          role="img"
          aria-label="Waveform and beats"
          data-seeks={onSeek !== undefined}
          draw={(surface) => drawOutline(surface, curves.waveform ?? [], beats, duration)}
          onPointerDown={({ nativeEvent, currentTarget }) =>
            onSeek?.((duration * Math.max(0, nativeEvent.offsetX)) / currentTarget.clientWidth)
          }
        />
        {children}
      </figure>
      <figure>
        <figcaption className="caption">Short-term loudness, LUFS</figcaption>
        <Canvas
          role="img"
          aria-label="Loudness over time"
          draw={(surface) => drawLoudness(surface, curves.loudness ?? [])}
        />
      </figure>
      <figure>
        <figcaption className="caption">Spectrum</figcaption>
        <Canvas
          role="img"
          aria-label="Mean spectrum"
          draw={(surface) => drawMeanSpectrum(surface, curves.spectrum ?? [])}
        />
      </figure>
    </div>
  );
}
