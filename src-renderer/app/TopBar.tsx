import type { ReactNode } from 'react';
import { LoudnessReadout } from '#renderer/analyzer/LoudnessMeter.tsx';
import { useSelection } from '#renderer/editor/selection.ts';
import { MetronomeSection } from '#renderer/metronome/MetronomeSection.tsx';
import { CommandButton } from './commands/CommandButton.tsx';
import { shortcutText } from './commands/keys.ts';
import { useMenuContext } from './commands/registry.ts';
import { transportCommands as transport } from './commands/transport-commands.ts';
import { useHost } from './host/client.ts';
import { usePlayhead } from './host/playhead.ts';
import { useTelemetry } from './host/telemetry.ts';
import { useTimeBase } from './host/time-base.ts';
import { MasterSection } from './MasterSection.tsx';
import { formatPosition } from './positions.ts';
import './styles/top-bar.css';
import { TempoSection } from './TempoSection.tsx';
import { formatTime } from './text.ts';

function Clock(): ReactNode {
  const playhead = usePlayhead();
  const cursor = useSelection((selection) => selection.start);
  const timeBase = useTimeBase();
  const time = playhead ?? cursor;
  return (
    <div className="clock figures" role="timer" aria-label="Position">
      {timeBase.format === 'time' ? formatTime(time, 3, true) : formatPosition(timeBase, time)}
    </div>
  );
}

function EngineLoad(): ReactNode {
  const percent = useTelemetry(({ load }) => Math.round(100 * load));
  const isOpen = useHost(({ audio }) => audio.status === 'open');
  return (
    <div className="readout" title="The share of real time that the engine needs to render">
      <span className="caption">Engine</span>
      <span className="figures">{isOpen ? `${percent}%` : 'Off'}</span>
    </div>
  );
}

export function TopBar(): ReactNode {
  const isPlaying = useHost((state) => state.transport.mode === 'playing');
  const context = useMenuContext();
  const playsTracks = context === 'editor' || context === 'effects';
  const space = playsTracks ? shortcutText(transport.playOrStop) : undefined;
  return (
    <div className="top-bar">
      <div className="transport" role="group" aria-label="Transport">
        <CommandButton size="large" command={transport.toStart} />
        <CommandButton
          size="large"
          command={transport.play}
          shortcut={space}
          aria-pressed={isPlaying}
          className="solid play"
        />
        <CommandButton size="large" command={transport.pause} className="solid" />
        <CommandButton size="large" command={transport.stop} shortcut={space} className="solid" />
        <CommandButton
          size="large"
          command={transport.record}
          {...(!playsTracks && { shortcut: undefined })}
          className="solid record"
        />
        <CommandButton size="large" command={transport.toEnd} />
        <CommandButton size="large" command={transport.loop} />
      </div>
      <Clock />
      <TempoSection />
      <MetronomeSection />
      <span className="spacer" />
      <MasterSection />
      <LoudnessReadout />
      <EngineLoad />
    </div>
  );
}
