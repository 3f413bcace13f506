import type { ReactNode } from 'react';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { Meter } from '#renderer/controls/Meter.tsx';
import { useMeterReadings } from '#renderer/controls/use-meter-readings.ts';
import { inputCommands } from './commands/mode-commands.ts';

function InputMeter(): ReactNode {
  const channels = useHost(({ settings }) => settings.inputChannels);
  const [readings, feed] = useMeterReadings();
  useTelemetryListener(({ inputLevels }) => feed(inputLevels));
  return <Meter label="Input level" channels={channels} readings={readings} />;
}

export function InputStrip(): ReactNode {
  return (
    <div className="input-strip" role="group" aria-label="Input">
      <CommandButton command={inputCommands.meter} />
      <CommandButton command={inputCommands.monitor} />
      <InputMeter />
    </div>
  );
}
