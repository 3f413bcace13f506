import type { ReactNode } from 'react';
import { withClickDefaults } from '#engine/project/metronome.ts';
import { metronome } from '#engine/units/generators/metronome.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { closeDialog } from '#renderer/app/layout.ts';
import { plural } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Checkbox, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { soundChooser } from '#renderer/controls/SourceFields.tsx';
import { metronomeCommands, setClickValue } from './metronome-commands.ts';

const TIMING_KEYS = ['follow', 'bpm', 'beats', 'note', 'subdivisions', 'side', 'volume'];
const SOUND_KEYS = ['first', 'others', 'slot1', 'slot2', 'slot3', 'slot4'];

export function MetronomeDialog(): ReactNode {
  const { settings, isMetronomeOn } = useHost();
  const fields = (keys: string[]): ReactNode => (
    <ParameterFields
      parameters={metronome.parameters}
      values={withClickDefaults(settings.metronome)}
      only={(key) => keys.includes(key)}
      chooseSound={soundChooser(metronome.id, true)}
      onChange={setClickValue}
    />
  );
  return (
    <Dialog
      title="Metronome"
      width={680}
      onClose={closeDialog}
      onSubmit={closeDialog}
      footer={
        <>
          <Checkbox
            label="On"
            checked={isMetronomeOn}
            onChange={() => runCommand(metronomeCommands.toggle)}
          />
          <span className="spacer" />
          <Button isPrimary type="submit" data-initial-focus>
            Done
          </Button>
        </>
      }
    >
      <div className="dialog-columns metronome-columns">
        <FieldGroup title="Clicks">
          <SelectField
            label="Count-in"
            title="Clicks before a recording begins, even while the metronome is off."
            value={settings.countInBars}
            choices={[...new Set([0, 1, 2, 4, settings.countInBars])].map((bars) => [
              bars,
              bars === 0 ? 'None' : plural(bars, 'bar'),
            ])}
            onChange={(countInBars) => send('changeSettings', { countInBars })}
          />
          {fields(TIMING_KEYS)}
        </FieldGroup>
        <FieldGroup title="Sounds">{fields(SOUND_KEYS)}</FieldGroup>
      </div>
    </Dialog>
  );
}
