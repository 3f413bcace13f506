import { Piano } from 'lucide-react';
import type { ReactNode } from 'react';
import { DRUM_PROGRAMS, valuesOfZone } from '#engine/units/sampler/zone.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { useTelemetry } from '#renderer/app/host/telemetry.ts';
import { plural } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { FieldGroup, Select } from '#renderer/controls/fields.tsx';
import { editCommands } from '#renderer/editor/commands/edit-commands.ts';
import { InstrumentTabs } from '#renderer/instruments/InstrumentTabs.tsx';
import { Keyboard } from '#renderer/synth/Keyboard.tsx';
import { InstrumentMenu } from './InstrumentMenu.tsx';
import { SampleEditor } from './SampleEditor.tsx';
import { INSTRUMENT_MENU, samplerCommands } from './sampler-commands.ts';
import {
  playersWithSamplers,
  setSamplerValues,
  showSampler,
  type ShownSampler,
  useShownSampler,
} from './sampler-state.ts';
import './sampler.css';
import { ZoneFields } from './ZoneFields.tsx';
import { ZoneMap } from './ZoneMap.tsx';

function labelOfProgram(program: number, name: string = ''): string {
  const bank = program >= DRUM_PROGRAMS ? 'Kit ' : program >= 128 ? `${program >> 7}:` : '';
  return `${bank}${program % 128} ${name}`;
}

function VoiceCount(): ReactNode {
  const voices = useTelemetry(({ synths }) => synths.sampler?.voices ?? 0);
  return <span className="muted figures voice-count">{plural(voices, 'voice')}</span>;
}

function SamplerToolbar({ player, graph, instrument, program }: ShownSampler): ReactNode {
  const players = playersWithSamplers(useHost(({ project }) => project));
  const programs = [...new Set(instrument.zones.map((zone) => valuesOfZone(zone).program))].sort(
    (a, b) => a - b,
  );
  return (
    <div className="toolbar">
      <InstrumentTabs />
      {players.length > 1 && (
        <Select aria-label="Sampler to edit" value={player} choices={players} onChange={showSampler} />
      )}
      <InstrumentMenu name={graph.name} title="Instrument" groups={INSTRUMENT_MENU} />
      {programs.length > 1 && (
        <Select
          aria-label="Program to play"
          value={program}
          choices={programs.map((each) => [each, labelOfProgram(each, instrument.programs[each])])}
          onChange={(chosen) => setSamplerValues({ program: chosen })}
        />
      )}
      <span className="divider" />
      <CommandButton command={editCommands.undo} />
      <CommandButton command={editCommands.redo} />
      <span className="divider" />
      {(['addSamples', 'duplicate', 'remove', 'spread', 'findLoop'] as const).map((name) => (
        <CommandButton key={name} command={samplerCommands[name]} />
      ))}
      <span className="spacer" />
      {player === 'sampler' && (
        <>
          <VoiceCount />
          <Button onClick={() => runCommand(samplerCommands.addTrack)}>
            {samplerCommands.addTrack.label}
          </Button>
        </>
      )}
    </div>
  );
}

function EmptySampler(): ReactNode {
  return (
    <div className="empty-workspace">
      <Piano size={32} />
      <h2>Drop a recorded note here, and play it</h2>
      <p className="muted">
        A folder of notes spreads itself over the keys. SFZ, SoundFont and zone XML files open too.
      </p>
      <div className="row">
        <Button isPrimary onClick={() => runCommand(samplerCommands.addSamples)}>
          {samplerCommands.addSamples.label}
        </Button>
        <MenuButton groups={INSTRUMENT_MENU.slice(0, 1)}>
          <Button>Try a built-in instrument</Button>
        </MenuButton>
      </div>
    </div>
  );
}

export function SamplerPanel(): ReactNode {
  const shown = useShownSampler();
  const { player, zones, selected } = shown;
  const zone = selected.at(-1);
  return (
    <main className="sampler" aria-label="Instruments">
      <SamplerToolbar {...shown} />
      {zone ? (
        <div className="sampler-body">
          <ZoneMap zones={zones} selected={selected} />
          <Keyboard player={player} isWhole />
          <SampleEditor key={zone.values.sample} zone={zone} />
          <div className="zone-controls">
            <FieldGroup title="Envelope">
              <ZoneFields zones={selected} keys={['attack', 'hold', 'decay', 'sustain', 'release']} />
            </FieldGroup>
            <FieldGroup title="Filter">
              <ZoneFields
                zones={selected}
                keys={['filter', 'cutoff', 'q', 'cutoffByVelocity', 'sweep', 'sweepTime']}
              />
            </FieldGroup>
            <FieldGroup title="Level and pitch">
              <ZoneFields zones={selected} keys={['gain', 'pan', 'touch', 'tune', 'tracking']} />
            </FieldGroup>
          </div>
        </div>
      ) : (
        <EmptySampler />
      )}
    </main>
  );
}
