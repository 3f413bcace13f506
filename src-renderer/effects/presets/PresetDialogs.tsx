import { Play, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { EFFECT_SOURCES } from '#engine/presets/effects/sources.ts';
import { MAX_PRESET_NAME_LENGTH } from '#engine/presets/preset-format.ts';
import { presetNamed } from '#engine/presets/registry.ts';
import type { PresetChoice } from '#main/api/effect-commands.ts';
import { isEnabled, runCommand } from '#renderer/app/commands/command.ts';
import { transportCommands } from '#renderer/app/commands/transport-commands.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { FieldGroup, SelectField, TextField } from '#renderer/controls/fields.tsx';
import { ApplyDialog } from '#renderer/editor/operations/ApplyDialog.tsx';
import { useEffectDialogs } from '../dialog-state.ts';
import { currentStripId } from '../effect-commands.ts';
import { effectsApplication, RingOutSwitch } from '../EffectDialog.tsx';
import { graphOf, nameOfStrip } from '../strips.ts';
import { PresetBrowser } from './PresetBrowser.tsx';

const WIDTH = 760;

/** A preset is loaded as soon as it is chosen, so that one after the other can be heard. */
function StripPresets({ stripId }: { stripId: string }): ReactNode {
  const [chosen, setChosen] = useState<PresetChoice | null>(null);
  const name = useHost(({ project }) => nameOfStrip(project, stripId));
  const isPlaying = useHost(({ transport }) => transport.mode === 'playing');
  function load(preset: PresetChoice): void {
    setChosen(preset);
    send('loadPreset', { stripId, preset });
  }
  return (
    <Dialog
      title={`Effect presets for ${name}`}
      width={WIDTH}
      onClose={closeDialog}
      onSubmit={closeDialog}
      footer={
        <>
          <Button
            disabled={!isEnabled(transportCommands.playOrStop)}
            onClick={() => runCommand(transportCommands.playOrStop)}
          >
            {isPlaying ? <Square size={12} /> : <Play size={12} />}
            {isPlaying ? 'Stop' : 'Play'}
          </Button>
          <span className="spacer muted hint">A click loads a preset. Undo brings back what was there.</span>
          <Button isPrimary type="submit">
            Done
          </Button>
        </>
      }
    >
      <PresetBrowser chosen={chosen} onChoose={load} />
    </Dialog>
  );
}

export function PresetDialog(): ReactNode {
  const { use, ringsOut } = useEffectDialogs();
  const [preset, setPreset] = useState<PresetChoice | null>(null);
  const browser = <PresetBrowser chosen={preset} onChoose={setPreset} />;
  if (use.kind === 'strip') return <StripPresets stripId={use.stripId} />;
  if (use.kind === 'selection') {
    return (
      <ApplyDialog
        title="Apply an effect preset"
        width={WIDTH}
        application={preset && effectsApplication(preset.name, { kind: 'preset', preset }, ringsOut)}
      >
        {browser}
        <RingOutSwitch />
      </ApplyDialog>
    );
  }
  function merge(): void {
    if (preset) send('loadPreset', { stripId: null, preset });
    closeDialog();
  }
  return (
    <Dialog
      title="Merge an effect preset"
      width={WIDTH}
      onClose={closeDialog}
      onSubmit={merge}
      footer={
        <Button isPrimary type="submit" disabled={!preset}>
          Merge
        </Button>
      }
    >
      {browser}
    </Dialog>
  );
}

export function SavePresetDialog(): ReactNode {
  const [stripId] = useState(currentStripId);
  const ownPresets = useHost((state) => state.ownPresets);
  const [name, setName] = useState(() => graphOf(useHost.getState().project, stripId).name);
  const [chosenCategory, setCategory] = useState<string | null>(null);
  useEffect(() => send('listPresets', {}), []);
  const replaced = ownPresets.find((preset) => preset.name.toLowerCase() === name.trim().toLowerCase());
  const [firstCategory] = useState(() => presetNamed('effect', name)?.category ?? EFFECT_SOURCES[0]);
  const category = chosenCategory ?? replaced?.category ?? firstCategory;
  function save(): void {
    send('savePreset', { stripId, name, category });
    closeDialog();
  }
  return (
    <Dialog
      title="Save effects as a preset"
      width={420}
      onClose={closeDialog}
      onSubmit={save}
      footer={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button isPrimary type="submit" disabled={name.trim() === ''}>
            {replaced ? 'Replace' : 'Save'}
          </Button>
        </>
      }
    >
      <FieldGroup>
        <TextField
          label="Name"
          data-initial-focus
          maxLength={MAX_PRESET_NAME_LENGTH}
          value={name}
          onChange={setName}
        />
        <SelectField
          label="Source"
          value={category}
          choices={[...new Set([...EFFECT_SOURCES, category])].map((each) => [each, each])}
          onChange={setCategory}
        />
      </FieldGroup>
    </Dialog>
  );
}
