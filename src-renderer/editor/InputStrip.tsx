import type { ReactNode } from 'react';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { PeakMeter } from '#renderer/controls/PeakMeter.tsx';
import { inputCommands } from './commands/mode-commands.ts';

/** A converter that clips gives its highest code, which is just short of full scale. */
const INPUT_CLIPS_ABOVE = 0.999;

export function InputStrip(): ReactNode {
  const channels = useHost(({ settings }) => settings.inputChannels);
  return (
    <div className="input-strip" role="group" aria-label="Input">
      <CommandButton command={inputCommands.meter} />
      <CommandButton command={inputCommands.monitor} />
      <PeakMeter
        label="Input level"
        where=" at the input"
        channels={channels}
        levelsOf={({ inputLevels }) => inputLevels}
        clipsAbove={INPUT_CLIPS_ABOVE}
      />
    </div>
  );
}
