import { type ReactNode, useState } from 'react';
import { useHost } from '#renderer/app/host/client.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { Select } from '#renderer/controls/fields.tsx';
import { drawSpectrum } from '#renderer/editor/spectra/draw-spectrum.ts';
import { drawTrace } from './draw-trace.ts';
import './synth.css';
import { triggeredTrace } from './trace.ts';
import { type Tap, useSampleHistory, useSpectrum } from './watch.ts';

const SPANS_MS = [2, 5, 20, 100, 1000];

export function Spectrum({ tap }: { tap: Tap }): ReactNode {
  const topHertz = useHost(({ project }) => project.sampleRate / 2);
  const decibels = useSpectrum(tap);
  return (
    <div className="scope">
      <Canvas
        role="img"
        aria-label="Spectrum"
        draw={(surface) => drawSpectrum(surface, { decibels, topHertz, scale: 'log' })}
      />
    </div>
  );
}

/** The output of the graph that is watched, in time and in frequency. */
export function Scopes(): ReactNode {
  const [spanMs, setSpanMs] = useState(20);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const samples = useSampleHistory('scope');
  return (
    <>
      <div className="scope">
        <Canvas
          role="img"
          aria-label="Oscilloscope"
          draw={(surface) => drawTrace(surface, triggeredTrace(samples, spanMs / 1000, sampleRate), 'round')}
        />
        <Select
          aria-label="Oscilloscope span"
          value={spanMs}
          choices={SPANS_MS.map((ms) => [ms, `${ms} ms`])}
          onChange={setSpanMs}
        />
      </div>
      <Spectrum tap="scope" />
    </>
  );
}
