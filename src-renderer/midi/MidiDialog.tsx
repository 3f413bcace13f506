import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { describeMessage } from '#engine/formats/midi/describe-message.ts';
import { MIDI_CHANNELS } from '#engine/graph/events.ts';
import { titleOfKnob } from '#engine/project/knobs.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { edit, send, useHost } from '#renderer/app/host/client.ts';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Checkbox, FieldGroup, SelectField, TextField } from '#renderer/controls/fields.tsx';
import { useMidiLog } from './midi-activity.ts';
import { midiCommands } from './midi-commands.ts';

const CHANNEL_CHOICES = [
  [null, 'All'] as const,
  ...Array.from({ length: MIDI_CHANNELS }, (_, index) => [index + 1, String(index + 1)] as const),
];

function DeviceList(): ReactNode {
  const { devices, systemFault } = useHost(({ midi }) => midi);
  const { ignoredMidiDevices: ignored, midiFiles } = useHost(({ settings }) => settings);
  const hasEngine = useHost(({ audio }) => audio.status === 'open');
  const absent = midiFiles
    .filter((path) => !devices.some(({ name }) => name === path))
    .map((name) => ({ name, cause: 'it is not there now' }));
  const advice = !hasEngine
    ? 'MIDI starts once there is a sound output.'
    : systemFault
      ? `This system has no MIDI service (${systemFault}). Raw devices and the on-screen and computer keyboards still play.`
      : devices.length === 0 && 'Plug in a keyboard, and it connects by itself.';
  return (
    <>
      {advice && <p className="wide muted">{advice}</p>}
      {[...devices, ...absent].map(({ name, cause }) => (
        <div key={name} className="wide row">
          <Checkbox
            label={name}
            checked={!ignored.includes(name)}
            onChange={(isOn) =>
              send('changeSettings', {
                ignoredMidiDevices: isOn ? ignored.filter((other) => other !== name) : [...ignored, name],
              })
            }
          />
          <span className="spacer" />
          {cause && <span className="form-error hint">{cause}</span>}
          {midiFiles.includes(name) && (
            <IconButton
              icon={X}
              size="small"
              label={`Forget ${name}`}
              onClick={() =>
                send('changeSettings', { midiFiles: midiFiles.filter((other) => other !== name) })
              }
            />
          )}
        </div>
      ))}
    </>
  );
}

function BindingList(): ReactNode {
  const project = useHost((state) => state.project);
  const rows = project.midiBindings.map((binding) => {
    const title = titleOfKnob(project, binding) ?? 'A knob that was removed';
    return (
      <div key={JSON.stringify(binding)} className="wide row">
        <span className="muted figures">Controller {binding.controller}</span>
        <span className="ellipsis">{title}</span>
        <span className="spacer" />
        <IconButton
          icon={X}
          size="small"
          label={`Free ${title}`}
          onClick={() => edit({ type: 'unbindMidi', binding })}
        />
      </div>
    );
  });
  return rows.length > 0 && <FieldGroup title="Learnt controllers">{rows}</FieldGroup>;
}

function Monitor(): ReactNode {
  const log = useMidiLog();
  return (
    <ol className="wide midi-monitor figures" aria-label="MIDI monitor">
      {log.length === 0 && <li className="muted">Nothing has arrived yet.</li>}
      {log.map(({ id, device, message, isFiltered }) => (
        <li key={id} data-filtered={isFiltered}>
          <span>{describeMessage(message)}</span>
          <span className="muted">{message[0] < 0xf0 && `Channel ${(message[0] & 15) + 1}`}</span>
          <span className="muted ellipsis">{device}</span>
        </li>
      ))}
    </ol>
  );
}

export function MidiDialog(): ReactNode {
  const { midiChannel, midiFiles, followsMidiClock } = useHost(({ settings }) => settings);
  const [path, setPath] = useState('');
  function addFile(): void {
    if (path.trim() !== '') send('changeSettings', { midiFiles: [...new Set([...midiFiles, path.trim()])] });
    setPath('');
  }
  const footer = (
    <>
      <Button onClick={() => runCommand(midiCommands.panic)}>Panic</Button>
      <Button onClick={() => runCommand(midiCommands.learn)}>Learn a controller</Button>
      <span className="spacer" />
      <Button isPrimary onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="MIDI" width={560} footer={footer} onClose={closeDialog} onSubmit={addFile}>
      <FieldGroup title="Inputs">
        <DeviceList />
        <TextField
          label="Raw device"
          placeholder="The path of a device file or a named pipe"
          value={path}
          onChange={setPath}
        >
          <Button type="submit" disabled={path.trim() === ''}>
            Add
          </Button>
        </TextField>
        <SelectField
          label="Channel"
          value={midiChannel}
          choices={CHANNEL_CHOICES}
          onChange={(channel) => send('changeSettings', { midiChannel: channel })}
        />
        <Checkbox
          label="Tempo and metronome follow MIDI clock"
          checked={followsMidiClock}
          onChange={(isOn) => send('changeSettings', { followsMidiClock: isOn })}
        />
      </FieldGroup>
      <BindingList />
      <FieldGroup title="Monitor">
        <Monitor />
      </FieldGroup>
    </Dialog>
  );
}
