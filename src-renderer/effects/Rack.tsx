import { ChevronDown, Ellipsis, GitFork, Plus } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { type GraphUnit, titleOf } from '#engine/graph/document.ts';
import { chainOf, isOnBranch, modulesOf } from '#engine/graph/effect-graph.ts';
import { isEffect } from '#engine/units/effect.ts';
import { findUnit } from '#engine/units/registry.ts';
import { type MenuGroup, runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useCommandState } from '#renderer/app/commands/use-command-state.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useLayout } from '#renderer/app/layout.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { colourOf } from '#renderer/diagram/families.ts';
import {
  ADD_BRANCH_MENU,
  ADD_EFFECT_MENU,
  adding,
  effectCommands,
  openModule,
  RACK_MENU,
} from './effect-commands.ts';
import { BypassButton, MixKnob, ModuleMeter } from './ModuleParts.tsx';
import { StripMeters } from './StripMeters.tsx';
import { changeGraphOf, graphOf, stripOf } from './strips.ts';

const DRAGGED_MODULE = 'application/x-waveloom-module';
const USUAL_EFFECTS = ['equalizer', 'compressor', 'reverb'].map((id) => findUnit(id)!);

interface RowProps {
  stripId: string;
  placed: GraphUnit;
  isOpen: boolean;
  isBranch: boolean;
  /** Null unless the modules form one chain, whose order can be changed here. */
  place: { index: number; count: number } | null;
}

function menuOf({ stripId, placed, place }: RowProps): MenuGroup[] {
  const unitId = placed.id;
  const moving = (label: string, toIndex: number): MenuGroup[number] => ({
    label,
    isEnabled: () => place !== null && toIndex >= 0 && toIndex < place.count,
    run: () => changeGraphOf(stripId, { type: 'moveModule', unitId, toIndex }),
  });
  return [
    [moving('Move up', (place?.index ?? 0) - 1), moving('Move down', (place?.index ?? 0) + 1)],
    [
      { label: 'Reset', run: () => changeGraphOf(stripId, { type: 'reset', unitId }) },
      { label: 'Remove', run: () => changeGraphOf(stripId, { type: 'removeModule', unitId }) },
    ],
  ];
}

function ModuleRow(props: RowProps): ReactNode {
  const { stripId, placed, isOpen, isBranch, place } = props;
  const [isTarget, setIsTarget] = useState(false);
  const unit = findUnit(placed.type);
  const hasMix = unit !== undefined && isEffect(unit);
  return (
    <li
      className="module"
      aria-current={isOpen}
      data-target={isTarget}
      data-branch={isBranch}
      style={{ '--control-colour': colourOf(placed.type) } as CSSProperties}
    >
      {hasMix && <BypassButton owner={stripId} placed={placed} />}
      <button
        type="button"
        className="module-name ellipsis"
        title={isBranch ? 'On a parallel branch, which the diagram shows' : undefined}
        draggable={place !== null}
        onDragOver={(event) => {
          if (!event.dataTransfer.types.includes(DRAGGED_MODULE)) return;
          event.preventDefault();
          setIsTarget(true);
        }}
        onDragLeave={() => setIsTarget(false)}
        onDrop={({ dataTransfer }) => {
          const unitId = dataTransfer.getData(DRAGGED_MODULE);
          setIsTarget(false);
          if (unitId && place)
            void changeGraphOf(stripId, { type: 'moveModule', unitId, toIndex: place.index });
        }}
        onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_MODULE, placed.id)}
        onClick={() => openModule(stripId, placed.id)}
      >
        {titleOf(placed)}
      </button>
      {hasMix && <MixKnob owner={stripId} placed={placed} />}
      <MenuButton groups={menuOf(props)}>
        <IconButton size="small" icon={Ellipsis} label={`Menu of ${titleOf(placed)}`} />
      </MenuButton>
      <ModuleMeter owner={stripId} placed={placed} />
    </li>
  );
}

function Comparison({ heard }: { heard: 'A' | 'B' }): ReactNode {
  const { enabled } = useCommandState(effectCommands.compare);
  return (
    <Tooltip text="Compare two settings. B begins as a copy of A.">
      <button
        type="button"
        className="button comparison"
        aria-label={`Compare AB: ${heard} is heard`}
        disabled={!enabled}
        onClick={() => runCommand(effectCommands.compare)}
      >
        {['A', 'B'].map((side) => (
          <span key={side} data-heard={side === heard}>
            {side}
          </span>
        ))}
      </button>
    </Tooltip>
  );
}

/** One click each. The Diagram workspace has its palette for that. */
function UsualEffects(): ReactNode {
  return (
    <div className="wide usual-effects">
      {USUAL_EFFECTS.map((unit) => (
        <button
          key={unit.id}
          type="button"
          aria-label={`Add ${unit.label}`}
          title={unit.help}
          onClick={() => runCommand(adding(unit))}
        >
          + {unit.label}
        </button>
      ))}
    </div>
  );
}

/** The effects of the strip that is in view, as a list. */
export function Rack({
  stripId,
  title,
  openUnitId,
}: {
  stripId: string;
  title: string;
  openUnitId?: string;
}): ReactNode {
  const graph = useHost(({ project }) => graphOf(project, stripId));
  const heard = useHost(({ project }) => stripOf(project, stripId).spare?.heard ?? 'A');
  const isInEditor = useLayout(({ workspace }) => workspace === 'editor');
  const modules = modulesOf(graph);
  const isChain = chainOf(graph)?.length === modules.length;
  return (
    <FieldGroup title={title}>
      <div className="wide row rack-bar">
        <Button
          className="button preset-button"
          aria-label={`Effect presets: ${graph.name || 'none'}`}
          onClick={() => runCommand(effectCommands.presets)}
        >
          <span className="ellipsis spacer">{graph.name || 'Presets'}</span>
          <ChevronDown size={14} />
        </Button>
        <Comparison heard={heard} />
        <MenuButton groups={RACK_MENU}>
          <IconButton icon={Ellipsis} label="Menu of the effects" />
        </MenuButton>
      </div>
      {modules.length > 0 && (
        <ol className="wide rack" aria-label="Rack">
          {modules.map((placed, index) => (
            <ModuleRow
              key={placed.id}
              stripId={stripId}
              placed={placed}
              isOpen={placed.id === openUnitId}
              isBranch={isOnBranch(graph, placed.id)}
              place={isChain ? { index, count: modules.length } : null}
            />
          ))}
        </ol>
      )}
      {isInEditor && <UsualEffects />}
      <div className="wide row rack-bar">
        <MenuButton groups={ADD_EFFECT_MENU.groups} side="left">
          <Button className="button spacer">
            <Plus size={13} />
            Add effect
          </Button>
        </MenuButton>
        <MenuButton groups={ADD_BRANCH_MENU.groups} side="left">
          <IconButton icon={GitFork} label={ADD_BRANCH_MENU.label} />
        </MenuButton>
        {isInEditor && <CommandButton command={effectCommands.showDiagram} />}
      </div>
      {modules.length > 0 && <StripMeters stripId={stripId} />}
    </FieldGroup>
  );
}
