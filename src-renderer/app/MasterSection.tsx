import type { ReactNode } from 'react';
import { MASTER_GAIN } from '#engine/project/mix-parameters.ts';
import { Fader } from '#renderer/controls/Fader.tsx';
import { PeakMeter } from '#renderer/controls/PeakMeter.tsx';
import { edit, useHost } from './host/client.ts';

export function MasterSection(): ReactNode {
  const masterGainDb = useHost(({ project }) => project.masterGainDb);
  const channels = useHost(({ project }) => project.outputChannels);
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
      <PeakMeter label="Master level" channels={channels} levelsOf={({ levels }) => levels} />
    </>
  );
}
