import type { CSSProperties, ReactNode } from 'react';
import type { Graph, GraphUnit } from '#engine/graph/document.ts';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import { findUnit } from '#engine/units/registry.ts';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import type { ArgumentsOf } from '#main/api/commands.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Field, FieldGroup } from '#renderer/controls/fields.tsx';
import { spanOfSelection } from '#renderer/editor/selection.ts';
import { PlacedPanel, ResetButton } from '#renderer/effects/ModuleDock.tsx';
import { showSampler } from '#renderer/sampler/sampler-state.ts';
import { changeGraph, useDiagram } from '../diagram-state.ts';
import { colourOf } from '../families.ts';

function WaveSources({ onRead }: { onRead: (cycle: number[]) => void }): ReactNode {
  async function read(source: ArgumentsOf<'readCycle'>['source']): Promise<void> {
    const cycle = await call('readCycle', { source });
    if (cycle) onRead(cycle);
  }
  async function readFile(): Promise<void> {
    const [path] = await shell.chooseFiles();
    if (path) await read({ kind: 'file', path });
  }
  return (
    <div className="wide row">
      <Button onClick={() => readFile().catch(showError)}>From file…</Button>
      <Button
        title="Takes one period from what is selected in the editor"
        onClick={() => read({ kind: 'selection', span: spanOfSelection() }).catch(showError)}
      >
        From selection
      </Button>
    </div>
  );
}

export function UnitSection({ placed, graph }: { placed: GraphUnit; graph: Graph }): ReactNode {
  const unit = findUnit(placed.type);
  // The panel of an effect is in the dock.
  const owner = useDiagram((state) => state.owner);

  return (
    <FieldGroup title={unit?.label ?? 'Placeholder'}>
      <p className="wide muted hint">
        {unit?.help ?? `${placed.type} is not available. It is silent, and keeps its settings and cables.`}
      </p>
      <Field label="Name">
        {(id) => (
          <>
            <DraftInput
              id={id}
              className="input"
              placeholder={unit?.label}
              maxLength={MAX_NAME_LENGTH}
              value={placed.name}
              onCommit={(name) => void changeGraph({ type: 'rename', unitId: placed.id, name: name.trim() })}
            />
            {owner === null && <ResetButton owner={null} placed={placed} />}
          </>
        )}
      </Field>
      {unit && owner === null && (
        <div className="wide" style={{ '--control-colour': colourOf(placed.type) } as CSSProperties}>
          <PlacedPanel owner={null} graph={graph} placed={placed} unit={unit} />
        </div>
      )}
      {placed.type === 'sampler' && owner === null && (
        <div className="wide row">
          {samplerIn(graph) === placed && <Button onClick={() => showSampler('diagram')}>Edit zones</Button>}
          <Button
            onClick={() =>
              void changeGraph({
                type: 'set',
                unitId: placed.id,
                values: { instrument: instrumentIn(samplerIn(useHost.getState().project.sampler)!) },
              })
            }
          >
            Copy from Sampler
          </Button>
        </div>
      )}
      {unit && Object.hasOwn(unit.parameters, 'wave') && (
        <WaveSources
          onRead={(wave) => void changeGraph({ type: 'set', unitId: placed.id, values: { wave } })}
        />
      )}
    </FieldGroup>
  );
}
