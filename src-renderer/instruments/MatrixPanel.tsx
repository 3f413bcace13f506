import { ArrowDown } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import {
  activeRows,
  cellsOfRow,
  MATRIX_ROWS,
  type MatrixRow,
} from '#engine/units/generators/matrix-layout.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Fader } from '#renderer/controls/Fader.tsx';
import { Checkbox, FieldGroup } from '#renderer/controls/fields.tsx';
import { PeakMeter } from '#renderer/controls/PeakMeter.tsx';
import { editCommands } from '#renderer/editor/commands/edit-commands.ts';
import { HistorySection } from '#renderer/editor/inspector/HistorySection.tsx';
import { SynthButtons } from '#renderer/synth/SynthButtons.tsx';
import { SynthDock } from '#renderer/synth/SynthDock.tsx';
import { InstrumentTabs } from './InstrumentTabs.tsx';
import { matrixCommands } from './matrix-commands.ts';
import { declared, type MatrixValues, setMatrix, useMatrixValues } from './matrix-state.ts';
import './matrix.css';
import { MatrixPad } from './MatrixPad.tsx';
import { OscillatorCard, USE_LABELS } from './OscillatorCard.tsx';

/** The output holds the sound at full scale, so reaching that is clipping. */
const AT_CEILING = 0.9999;

function RowLink({ row, values }: { row: MatrixRow; values: MatrixValues }): ReactNode {
  const rows = activeRows(values).map((active) => active.row);
  const next = rows.find((other) => other > row);
  const effect = !rows.includes(row) ? 'is off' : next ? `modulates row ${next}` : 'is heard';
  return (
    <div className="row matrix-link">
      <div className="segments" role="group" aria-label={`Row ${row} modulation`}>
        {(['am', 'fm'] as const).map((mode) => (
          <button
            key={mode}
            type="button"
            data-use={mode}
            aria-pressed={values[`mode${row}`] === mode}
            onClick={() => setMatrix({ [`mode${row}`]: mode })}
          >
            {USE_LABELS[mode]}
          </button>
        ))}
      </div>
      <ArrowDown size={13} className="muted" />
      <span className="muted hint">
        Row {row} {effect}
      </span>
    </div>
  );
}

export function MatrixPanel(): ReactNode {
  const values = useMatrixValues();
  const followsKeyboard = useHost(({ project }) => project.matrix.followsKeyboard);
  const { label, help } = amFmMatrix.parameters.carrier;
  return (
    <main className="matrix" aria-label="Instruments">
      <div className="toolbar">
        <InstrumentTabs />
        <SynthButtons synth="matrix" />
        <span className="divider" />
        <CommandButton command={editCommands.undo} />
        <CommandButton command={editCommands.redo} />
        <span className="divider" />
        <Checkbox
          label={matrixCommands.followKeyboard.label}
          help="A4 plays the frequencies as they are set."
          checked={followsKeyboard}
          onChange={() => runCommand(matrixCommands.followKeyboard)}
        />
        <Checkbox
          label={label}
          help={help}
          checked={values.carrier === true}
          onChange={(carrier) => setMatrix({ carrier })}
        />
        <span className="spacer" />
        <Button onClick={() => runCommand(matrixCommands.openAsDiagram)}>
          {matrixCommands.openAsDiagram.label}
        </Button>
      </div>
      <div className="matrix-body">
        <div className="matrix-grid">
          {MATRIX_ROWS.map((row) => (
            <Fragment key={row}>
              {cellsOfRow(row).map((cell) => (
                <OscillatorCard key={cell} cell={cell} values={values} />
              ))}
              {row < MATRIX_ROWS.length && <RowLink row={row} values={values} />}
            </Fragment>
          ))}
        </div>
        <div className="matrix-side">
          <MatrixPad values={values} />
          <div className="row">
            <span className="caption">Master</span>
            <Fader
              name="Matrix level"
              parameter={declared('level')}
              value={values.level as number}
              onChange={(level) => setMatrix({ level })}
            />
          </div>
          <PeakMeter
            label="Matrix meter"
            channels={1}
            clipsAbove={AT_CEILING}
            levelsOf={({ synths }) => synths.matrix?.levels ?? [{ peak: 0, rms: 0 }]}
          />
        </div>
      </div>
      <SynthDock synth="matrix" hasKeyboard={followsKeyboard} />
    </main>
  );
}

export function MatrixInspector(): ReactNode {
  return (
    <>
      <FieldGroup title={amFmMatrix.label}>
        <p className="wide muted">{amFmMatrix.help}</p>
        <p className="wide muted">
          An AM modulator multiplies by its level times its index. An FM modulator swings the frequency by its
          index times its own frequency.
        </p>
      </FieldGroup>
      <HistorySection />
    </>
  );
}
