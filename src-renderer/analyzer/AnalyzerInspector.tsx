import type { ReactNode } from 'react';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { parseValue } from '#engine/units/parameter-text.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import type { LibraryRow } from '#main/api/library.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { showError } from '#renderer/app/messages.ts';
import { plural } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Fact, FieldGroup } from '#renderer/controls/fields.tsx';
import { analyzerCommands as commands, correctTempo } from './analyzer-commands.ts';
import { ValueGroups } from './FindingsView.tsx';
import { useChosen, useCurrentTrack } from './library-state.ts';

function typeTempo(text: string): boolean {
  const bpm = parseValue(TEMPO, text);
  if (bpm !== undefined) correctTempo({ bpm: roundToStep(TEMPO, bpm) }).catch(showError);
  return bpm !== undefined;
}

function TempoCorrection({ bpm }: Pick<LibraryRow, 'bpm'>): ReactNode {
  return (
    <div className="wide row tempo-correction">
      <span className="caption">BPM</span>
      <DraftInput
        className="input figures"
        aria-label="Tempo of the track"
        value={String(bpm ?? '')}
        onCommit={typeTempo}
      />
      {(
        [
          ['÷2', commands.halve],
          ['×2', commands.double],
        ] as const
      ).map(([sign, command]) => (
        <Button
          key={sign}
          aria-label={`${sign} ${command.label}`}
          disabled={bpm === null}
          onClick={() => runCommand(command)}
        >
          {sign}
        </Button>
      ))}
      <CommandButton command={commands.lock} />
    </div>
  );
}

export function AnalyzerInspector(): ReactNode {
  const track = useCurrentTrack();
  const chosen = useChosen(({ ids }) => ids.size);
  if (!track)
    return (
      <FieldGroup title="Track">
        <p className="wide muted">Click a track to see all of its values.</p>
      </FieldGroup>
    );
  const { row, findings } = track;
  return (
    <div className="findings-values">
      <FieldGroup title="Track">
        <h2 className="wide">{row.name}</h2>
        {row.error !== null && <p className="wide library-fault">It could not be analysed: {row.error}</p>}
        {row.isMissing === 1 && (
          <p className="wide library-fault">Its file is missing. Add the folder that it has moved to.</p>
        )}
        <TempoCorrection bpm={row.bpm} />
        {chosen > 1 && <p className="wide muted hint">A correction applies to {plural(chosen, 'track')}.</p>}
      </FieldGroup>
      <ValueGroups values={findings.values} />
      <FieldGroup title="File">
        <p className="wide muted">{row.path ?? "It comes from another program's list, and has no file."}</p>
        {findings.extras.map(([name, text], index) => (
          <Fact key={index} label={name}>
            {text}
          </Fact>
        ))}
      </FieldGroup>
    </div>
  );
}
