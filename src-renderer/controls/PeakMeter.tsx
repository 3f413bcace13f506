import { type ReactNode, useState } from 'react';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import type { Level } from '#engine/dsp/level-meter.ts';
import type { Telemetry } from '#main/api/state.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Meter } from './Meter.tsx';
import { Tooltip } from './Tooltip.tsx';
import { useMeterReadings } from './use-meter-readings.ts';

interface Props {
  label: string;
  channels: number;
  levelsOf: (telemetry: Telemetry) => Level[];
  clipsAbove?: number;
  /** Tells its clip light from another that is in sight, such as " at the input". */
  where?: string;
}

/** A meter, and beside it the highest peak, which is also the clip light. */
export function PeakMeter({ label, channels, levelsOf, clipsAbove = 1, where = '' }: Props): ReactNode {
  const [readings, feed] = useMeterReadings();
  const [highest, setHighest] = useState(0);
  useTelemetryListener((telemetry) => {
    const levels = levelsOf(telemetry);
    feed(levels);
    setHighest((before) => Math.max(before, ...levels.map(({ peak }) => peak)));
  });
  const hasClipped = highest > clipsAbove;
  const decibels = `${hasClipped ? '+' : ''}${formatSigned(gainToDecibels(highest), 1)}`;

  return (
    <div className="master-meter">
      <Meter label={label} channels={channels} readings={readings} />
      <Tooltip text="The highest peak, in red if it clipped. Click to reset.">
        <button
          type="button"
          className="clip-light figures"
          data-clipped={hasClipped}
          aria-label={`${hasClipped ? 'Clipped' : 'Highest peak'}${where}: ${decibels} dB. Reset`}
          onClick={() => setHighest(0)}
        >
          {decibels}
        </button>
      </Tooltip>
    </div>
  );
}
