import { type ReactNode, useState } from 'react';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { MASTER_GAIN } from '#engine/project/mix-parameters.ts';
import { Fader } from '#renderer/controls/Fader.tsx';
import { Meter } from '#renderer/controls/Meter.tsx';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { useMeterReadings } from '#renderer/controls/use-meter-readings.ts';
import { edit, useHost } from './host/client.ts';
import { useTelemetryListener } from './host/telemetry.ts';
import { formatSigned } from './text.ts';

function MasterMeter(): ReactNode {
  const channels = useHost(({ project }) => project.outputChannels);
  const [readings, feed] = useMeterReadings();
  const [highest, setHighest] = useState(0);
  useTelemetryListener(({ levels }) => {
    feed(levels);
    setHighest((before) => Math.max(before, ...levels.map(({ peak }) => peak)));
  });
  const hasClipped = highest > 1;
  const decibels = `${hasClipped ? '+' : ''}${formatSigned(gainToDecibels(highest), 1)}`;

  return (
    <div className="master-meter">
      <Meter label="Master level" channels={channels} readings={readings} />
      <Tooltip text="The highest peak, in red if it clipped. Click to reset.">
        <button
          type="button"
          className="clip-light figures"
          data-clipped={hasClipped}
          aria-label={`${hasClipped ? 'Clipped' : 'Highest peak'}: ${decibels} dB. Reset`}
          onClick={() => setHighest(0)}
        >
          {decibels}
        </button>
      </Tooltip>
    </div>
  );
}

export function MasterSection(): ReactNode {
  const masterGainDb = useHost(({ project }) => project.masterGainDb);
  return (
    <>
      <div className="master-fader">
        <span className="caption">Master</span>
        <Fader
          parameter={MASTER_GAIN}
          value={masterGainDb}
          onChange={(value) => edit({ type: 'setMaster', changes: { masterGainDb: value } })}
        />
      </div>
      <MasterMeter />
    </>
  );
}
