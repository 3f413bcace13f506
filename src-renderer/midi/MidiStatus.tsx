import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { playerNamed } from '#engine/project/graph-names.ts';
import { titleOfKnob } from '#engine/project/knobs.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { plural } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { useMidiLog } from './midi-activity.ts';
import { midiCommands } from './midi-commands.ts';
import './midi.css';

/** A new key makes a new element, which starts the flash again. */
function ActivityLight(): ReactNode {
  const count = useMidiLog((log) => log.at(0)?.id ?? 0);
  return (
    <span
      key={count}
      className="midi-light"
      role="img"
      aria-label="MIDI activity"
      data-has-heard={count > 0}
    />
  );
}

export function MidiStatus(): ReactNode {
  const connected = useHost(({ midi }) => midi.devices).filter(({ status }) => status === 'connected');
  const played = useHost(
    ({ project, midi }) => midi.player && (playerNamed(project, midi.player)?.name || midi.player),
  );
  const source = connected.length === 1 ? connected[0].name : plural(connected.length, 'MIDI device');
  return (
    <div className="row midi-status">
      <button
        type="button"
        className="status-item"
        title="MIDI devices"
        onClick={() => runCommand(midiCommands.settings)}
      >
        <ActivityLight />
        <span className="ellipsis">
          {connected.length === 0 ? 'No MIDI keyboard' : `${source} → ${played}`}
        </span>
      </button>
      <CommandButton command={midiCommands.learn} size="small" />
      <CommandButton command={midiCommands.panic} size="small" />
    </div>
  );
}

export function LearnBanner(): ReactNode {
  const isLearning = useHost(({ midi }) => midi.learning !== null);
  const title = useHost(
    ({ project, midi }) => midi.learning?.knob && titleOfKnob(project, midi.learning.knob),
  );
  return (
    isLearning && (
      <div className="row banner" role="status" aria-label="MIDI learn">
        <SlidersHorizontal size={15} />
        <span className="ellipsis">
          {title
            ? `Now move the controller that is to turn ${title}.`
            : 'Move the knob, fader or switch that a controller is to turn.'}
        </span>
        <span className="spacer" />
        <Button onClick={() => runCommand(midiCommands.learn)}>Cancel</Button>
      </div>
    )
  );
}
