import type { ReactNode } from 'react';
import { BEAT_UNITS, type Tempo } from '#engine/project/document.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { parseValue } from '#engine/units/parameter-text.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { edit, useHost } from './host/client.ts';

function changeTempo(changes: Partial<Tempo>): true {
  edit({ type: 'setMaster', changes: { tempo: { ...useHost.getState().project.tempo, ...changes } } });
  return true;
}

function typeTempo(text: string): boolean {
  const bpm = parseValue(TEMPO, text);
  return bpm !== undefined && changeTempo({ bpm: roundToStep(TEMPO, bpm) });
}

function typeMetre(text: string): boolean {
  const [beatsPerBar, unit] = text.split('/').map(Number);
  const beatUnit = BEAT_UNITS.find((each) => each === (unit ?? 4));
  const isValid =
    Number.isInteger(beatsPerBar) && beatsPerBar >= 1 && beatsPerBar <= 32 && beatUnit !== undefined;
  return isValid && changeTempo({ beatsPerBar, beatUnit });
}

export function TempoSection(): ReactNode {
  const { bpm, beatsPerBar, beatUnit } = useHost(({ project }) => project.tempo);
  return (
    <div className="tempo">
      <label>
        <span className="caption">Tempo</span>
        <DraftInput className="figures" value={bpm.toFixed(2)} onCommit={typeTempo} />
      </label>
      <label>
        <span className="caption">Metre</span>
        <DraftInput className="figures" value={`${beatsPerBar}/${beatUnit}`} onCommit={typeMetre} />
      </label>
    </div>
  );
}
