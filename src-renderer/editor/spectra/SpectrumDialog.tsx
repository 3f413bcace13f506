import { type PointerEvent, type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import type { Hertz } from '#engine/quantities.ts';
import { hertzAt } from '#engine/spectra/spectrogram-layout.ts';
import { spectrumPeak } from '#engine/spectra/spectrum-peak.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { cancelJobsLabelled, JobProgress } from '#renderer/app/JobProgress.tsx';
import { closeDialog } from '#renderer/app/layout.ts';
import { formatPitch, formatSigned } from '#renderer/app/text.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import '#renderer/controls/plots.css';
import { spanOfSelection } from '../selection.ts';
import { drawSpectrum } from './draw-spectrum.ts';
import './spectra.css';
import { DEFAULT_SPECTROGRAM, SpectrumFields } from './SpectrumFields.tsx';

const JOB_LABEL = 'Spectrum';

export function SpectrumDialog(): ReactNode {
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const [settings, setSettings] = useState({ ...DEFAULT_SPECTROGRAM, size: 8192 });
  const [decibels, setDecibels] = useState(new Float32Array());
  const [failure, setFailure] = useState('');
  const [pointedAt, setPointedAt] = useState<Hertz>();
  const { scale, window, size } = settings;

  useEffect(() => {
    call('spectrum', { span: spanOfSelection(), settings: { scale: 'log', window, size } }).then(
      (result) => {
        if (result) setDecibels(Float32Array.from(result));
        setFailure('');
      },
      (error) => setFailure(messageOf(error)),
    );
    return () => cancelJobsLabelled(JOB_LABEL);
  }, [window, size]);

  function onPointerMove({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedAt(hertzAt(scale, sampleRate / 2, (clientX - left) / width));
  }

  const peak = decibels.length > 0 ? spectrumPeak(decibels, sampleRate, pointedAt) : null;
  return (
    <Dialog title="Spectrum of the selection" width={860} onClose={closeDialog}>
      <div className="row spectrum-readout figures" role="status" aria-label="Peak">
        <span className="caption">{pointedAt === undefined ? 'Highest peak' : 'Nearest peak'}</span>
        {peak
          ? `${peak.hertz.toFixed(1)} Hz · ${formatPitch(peak.hertz)} · ${formatSigned(peak.decibels, 1)} dB`
          : '–'}
        <span className="spacer form-error">{failure}</span>
        <JobProgress label={JOB_LABEL} />
      </div>
      <div className="plot spectrum-plot">
        <Canvas
          role="img"
          aria-label="Spectrum"
          onPointerMove={onPointerMove}
          onPointerLeave={() => setPointedAt(undefined)}
          draw={(surface) => drawSpectrum(surface, { decibels, topHertz: sampleRate / 2, scale, peak })}
        />
      </div>
      <div className="spectrum-settings">
        <SpectrumFields settings={settings} onChange={setSettings} />
      </div>
    </Dialog>
  );
}
