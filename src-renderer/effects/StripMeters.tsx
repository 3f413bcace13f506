import type { ReactNode } from 'react';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { Meter } from '#renderer/controls/Meter.tsx';
import { useMeterReadings } from '#renderer/controls/use-meter-readings.ts';

const SILENCE = [0, 1].map(() => ({ peak: 0, rms: 0 }));

/** Before and after the effects. */
export function StripMeters({ stripId }: { stripId: string }): ReactNode {
  const [input, feedInput] = useMeterReadings();
  const [output, feedOutput] = useMeterReadings();
  useTelemetryListener(({ watched }) => {
    feedInput(watched?.graph === stripId ? watched.inputLevels : SILENCE);
    feedOutput(watched?.graph === stripId ? watched.outputLevels : SILENCE);
  });
  return (
    <div className="wide strip-meters">
      <span className="caption">In</span>
      <Meter label="Level before the effects" channels={2} readings={input} />
      <span className="caption">Out</span>
      <Meter label="Level after the effects" channels={2} readings={output} />
    </div>
  );
}
