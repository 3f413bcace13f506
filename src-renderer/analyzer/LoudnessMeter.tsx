import type { ReactNode } from 'react';
import type { Loudness } from '#engine/dsp/loudness/loudness-meter.ts';
import { send } from '#renderer/app/host/client.ts';
import { useTelemetry } from '#renderer/app/host/telemetry.ts';
import { closeDialog, openDialog } from '#renderer/app/layout.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import './analyzer.css';

const QUIETEST = -70;
const READINGS: [keyof Loudness, label: string, unit: string][] = [
  ['momentary', 'Momentary', 'LUFS'],
  ['shortTerm', 'Short-term', 'LUFS'],
  ['integrated', 'Integrated', 'LUFS'],
  ['maxMomentary', 'Max momentary', 'LUFS'],
  ['maxShortTerm', 'Max short-term', 'LUFS'],
  ['range', 'Range', 'LU'],
];

function Reading({ of }: { of: keyof Loudness }): ReactNode {
  return useTelemetry(({ loudness }) =>
    loudness && loudness[of] > QUIETEST ? formatSigned(loudness[of], 1) : '–',
  );
}

export function LoudnessReadout(): ReactNode {
  return (
    <Tooltip text="Short-term loudness of the master. Click for more.">
      <button type="button" className="readout loudness-readout" onClick={() => openDialog('loudness')}>
        <span className="caption">LUFS</span>
        <span className="figures">
          <Reading of="shortTerm" />
        </span>
      </button>
    </Tooltip>
  );
}

export function LoudnessDialog(): ReactNode {
  const footer = (
    <>
      <span className="spacer muted">It counts from the start of playback.</span>
      <Button onClick={() => send('resetLoudness', {})}>Reset</Button>
    </>
  );
  return (
    <Dialog title="Loudness of the master" width={480} footer={footer} onClose={closeDialog}>
      <div className="loudness-readings">
        {READINGS.map(([key, label, unit]) => (
          <div key={key}>
            <span className="caption">{label}</span>
            <output className="figures" aria-label={label} aria-live="off">
              <Reading of={key} />
            </output>
            <span className="muted">{unit}</span>
          </div>
        ))}
      </div>
    </Dialog>
  );
}
