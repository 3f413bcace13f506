import { ChevronDown, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { isInstrument, outputUnitsOf } from '#engine/graph/document.ts';
import { MASTER_ID } from '#engine/project/automation.ts';
import { type Command, runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { writeAutomation } from '#renderer/automation/automation-commands.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Select } from '#renderer/controls/fields.tsx';
import { editCommands } from '#renderer/editor/commands/edit-commands.ts';
import { graphOf } from '#renderer/effects/strips.ts';
import { SynthButtons } from '#renderer/synth/SynthButtons.tsx';
import { SynthDock } from '#renderer/synth/SynthDock.tsx';
import { diagramCommands, loadDiagram, PRESET_MENU } from './commands/diagram-commands.ts';
import { canvasCommands, unitCommands } from './commands/unit-commands.ts';
import { chooseGraph, useDiagram, useGraph } from './diagram-state.ts';
import './diagram.css';
import { EffectsDock } from './EffectsDock.tsx';
import { GraphCanvas } from './GraphCanvas.tsx';
import { PickerList } from './PickerList.tsx';
import { UnitPalette } from './UnitPalette.tsx';

const DEMO_PRESET = 'Electric piano';

const FILE_TOOLS = [diagramCommands.create, diagramCommands.open, diagramCommands.save];
const TOOLS = [
  [editCommands.undo, editCommands.redo],
  [unitCommands.add, unitCommands.duplicate, unitCommands.delete],
  [canvasCommands.zoomIn, canvasCommands.zoomOut, canvasCommands.fit, unitCommands.arrange],
];

function GraphChoice(): ReactNode {
  const owner = useDiagram((state) => state.owner);
  const tracks = useHost(({ project }) => project.tracks);
  const choices = [
    [null, 'Synthesizer'] as const,
    ...tracks.map(({ id, name }) => [id, `Effects of ${name}`] as const),
    [MASTER_ID, 'Master effects'] as const,
  ];
  return (
    <>
      <Select aria-label="Shown diagram" value={owner} choices={choices} onChange={chooseGraph} />
      <span className="divider" />
    </>
  );
}

function ToolGroups({ groups }: { groups: Command[][] }): ReactNode {
  return groups.flatMap((group, index) => [
    index > 0 && <span key={index} className="divider" />,
    ...group.map((command) => <CommandButton key={command.label} command={command} />),
  ]);
}

function EffectsToolbar(): ReactNode {
  return (
    <div className="toolbar">
      <GraphChoice />
      <ToolGroups groups={TOOLS} />
      <CommandButton command={writeAutomation} className="write-automation" />
    </div>
  );
}

function DiagramToolbar(): ReactNode {
  const name = useHost(({ project }) => project.diagram.name);
  const graph = useGraph();
  return (
    <div className="toolbar">
      <GraphChoice />
      <SynthButtons synth="diagram" />
      <span className="divider" />
      <MenuButton groups={PRESET_MENU.groups}>
        <button type="button" className="button preset-button" aria-label={`Presets: ${name || 'none'}`}>
          <span className="ellipsis spacer">{name || 'Presets'}</span>
          <ChevronDown size={14} />
        </button>
      </MenuButton>
      <ToolGroups groups={[FILE_TOOLS, ...TOOLS]} />
      <span className="spacer" />
      {graph.units.length > 0 && outputUnitsOf(graph).length === 0 && (
        <span className="muted hint ellipsis">Add an Output to hear it</span>
      )}
    </div>
  );
}

function EmptyDiagram(): ReactNode {
  return (
    <div className="empty-workspace">
      <Workflow size={40} strokeWidth={1.4} />
      <h2>Build a sound from units</h2>
      <p className="muted">Drag in a generator and an Output, join them with a cable, and press Space.</p>
      <div className="row">
        <Button
          isPrimary
          onClick={() => loadDiagram({ kind: 'preset', name: DEMO_PRESET }, false).catch(showError)}
        >
          Load a demo
        </Button>
        <Button onClick={() => runCommand(diagramCommands.open)}>Open diagram…</Button>
      </div>
    </div>
  );
}

export function DiagramWorkspace(): ReactNode {
  const graph = useGraph();
  const opened = useHost(({ diagramsOpened, document }) => `${diagramsOpened} ${document.sourceFolder}`);
  const picker = useDiagram((state) => state.picker);
  const owner = useDiagram((state) => state.owner);
  const presetName = useHost(({ project }) => graphOf(project, owner).name);
  return (
    <main className="diagram" aria-label="Diagram" data-effects={owner !== null}>
      {owner === null ? <DiagramToolbar /> : <EffectsToolbar />}
      <UnitPalette />
      <div className="diagram-stage">
        <GraphCanvas key={`${opened} ${owner} ${owner && presetName}`} />
        {graph.units.length === 0 && <EmptyDiagram />}
      </div>
      {owner === null ? (
        <SynthDock synth="diagram" hasKeyboard={isInstrument(graph)} />
      ) : (
        <EffectsDock stripId={owner} />
      )}
      {picker && <PickerList picker={picker} />}
    </main>
  );
}
