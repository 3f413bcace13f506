import { type ReactNode, useState } from 'react';
import { PowerAverage } from '#engine/spectra/power-average.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { Select } from '#renderer/controls/fields.tsx';
import { drawSpectrum } from '#renderer/editor/spectra/draw-spectrum.ts';
import { drawTrace } from './draw-trace.ts';
import { triggeredTrace } from './trace.ts';
import { useSampleHistory } from './watch.ts';

const SPANS_MS = [2, 5, 20, 100, 1000];
const FFT_SIZE = 8192;
const average = new PowerAverage('blackman-harris', FFT_SIZE);

function spectrumOf(samples: Float32Array): Float32Array {
  if (samples.length < FFT_SIZE) return new Float32Array(0);
  const decibels = new Float32Array(FFT_SIZE / 2 + 1);
  average.add(samples.subarray(-FFT_SIZE));
  average.takeDecibels(decibels);
  return decibels;
}

/** The output of the synth that is watched, in time and in frequency. */
export function Scopes(): ReactNode {
  const [spanMs, setSpanMs] = useState(20);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const { samples } = useSampleHistory('scope');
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
      <div className="scope">
        <Canvas
          role="img"
          aria-label="Spectrum"
          draw={(surface) =>
            drawSpectrum(surface, { decibels: spectrumOf(samples), topHertz: sampleRate / 2, scale: 'log' })
          }
        />
      </div>
    </>
  );
}
