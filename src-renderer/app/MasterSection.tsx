import type { ReactNode } from 'react';
import { MASTER_ID } from '#engine/project/automation.ts';
import { MASTER_GAIN } from '#engine/project/mix-parameters.ts';
import { OwnKnob } from '#renderer/automation/AutomationMenu.tsx';
import { Fader } from '#renderer/controls/Fader.tsx';
import { PeakMeter } from '#renderer/controls/PeakMeter.tsx';
import { effectCommands } from '#renderer/effects/effect-commands.ts';
import { CommandButton } from './commands/CommandButton.tsx';
import { edit, useHost } from './host/client.ts';

export function MasterSection(): ReactNode {
  const masterGainDb = useHost(({ project }) => project.masterGainDb);
  const channels = useHost(({ project }) => project.outputChannels);
  const hasEffects = useHost(({ project }) => project.master.effects !== null);
  return (
    <>
      <div className="master-fader">
        <CommandButton command={effectCommands.showMaster} data-lit={hasEffects} />
        <OwnKnob stripId={MASTER_ID} name="gainDb" parameter={MASTER_GAIN} stored={masterGainDb}>
          {(shown) => (
            <Fader
              parameter={MASTER_GAIN}
              value={shown}
              onChange={(value) => edit({ type: 'setMaster', changes: { masterGainDb: value } })}
            />
          )}
        </OwnKnob>
      </div>
      <PeakMeter label="Master level" channels={channels} levelsOf={({ levels }) => levels} />
    </>
  );
}
