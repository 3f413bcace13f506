import type { ReactNode } from 'react';
import type { Track } from '#engine/project/document.ts';
import { instrumentName, type SynthName } from '#engine/project/graph-names.ts';
import { FIRST_INSTRUMENT, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import type { Command } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { edit } from '#renderer/app/host/client.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { InstrumentMenu } from '#renderer/sampler/InstrumentMenu.tsx';
import { presetCommandsFor } from '#renderer/sampler/sampler-commands.ts';
import { showSampler } from '#renderer/sampler/sampler-state.ts';
import { noteCommands, SYNTH_LABELS } from './note-commands.ts';

export function InstrumentSection({ track }: { track: Track }): ReactNode {
  const instrument = track.instrument ?? FIRST_INSTRUMENT;
  const player = instrumentName(track.id);
  const copies = (Object.keys(SYNTH_LABELS) as SynthName[]).map((from): Command => ({
    label: `Copy from ${SYNTH_LABELS[from]}`,
    run: () => edit({ type: 'giveInstrument', trackId: track.id, from }),
  }));
  return (
    <FieldGroup title="Instrument">
      <div className="wide row">
        <InstrumentMenu
          name={instrument.name}
          title="Instrument of the track"
          groups={[copies, presetCommandsFor(() => player)]}
        />
        {samplerIn(instrument) && <Button onClick={() => showSampler(player)}>Edit</Button>}
      </div>
      <div className="wide row">
        <CommandButton command={noteCommands.roll} />
        <CommandButton command={noteCommands.computerKeys} />
        <span className="muted hint">Record takes notes while this track is selected.</span>
      </div>
    </FieldGroup>
  );
}
