import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Graph, type GraphUnit, keyOfCable, titleOf } from '#engine/graph/document.ts';
import { inputKeysOf, outputKeysOf } from '#engine/graph/ports.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Command, Submenu } from '#renderer/app/commands/command.ts';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { changeGraph } from '../diagram-state.ts';
import { portLabel } from '../scene.ts';

function describeOutput(source: GraphUnit, output: string): string {
  return output === 'out' ? titleOf(source) : `${titleOf(source)} ${portLabel(source, output).toLowerCase()}`;
}

function sourcesFor(graph: Graph, to: string, input: string): Command[] {
  const seen = new Map<string, number>();
  return graph.units.flatMap((source) => {
    const unit = findUnit(source.type);
    return (unit && source.id !== to ? outputKeysOf(unit) : []).map((output) => {
      const name = describeOutput(source, output);
      seen.set(name, (seen.get(name) ?? 0) + 1);
      return {
        label: seen.get(name) === 1 ? name : `${name} (${seen.get(name)})`,
        run: () => changeGraph({ type: 'connect', cable: { from: source.id, output, to, input } }),
      };
    });
  });
}

/** The cables into a unit. Here they can be made and removed without a pointer. */
export function CableSection({ placed, graph }: { placed: GraphUnit; graph: Graph }): ReactNode {
  const unit = findUnit(placed.type);
  const inputs = (unit && graph.units.length > 1 ? inputKeysOf(unit) : []).map((input): Submenu => ({
    label: portLabel(placed, input),
    get groups() {
      return [sourcesFor(graph, placed.id, input)].filter(({ length }) => length > 0);
    },
  }));
  const cables = graph.cables.filter(({ to }) => to === placed.id);
  if (inputs.length + cables.length === 0) return null;

  return (
    <FieldGroup title="Cables in">
      {cables.map((cable) => {
        const [port, source] = [
          portLabel(placed, cable.input),
          describeOutput(
            graph.units.find(({ id }) => id === cable.from)!,
            cable.output,
          ),
        ];
        return (
          <div key={keyOfCable(cable)} className="wide row cable-row">
            <span className="muted ellipsis">{port}</span>
            <span className="ellipsis spacer">{source}</span>
            <IconButton
              size="small"
              icon={X}
              label={`Disconnect ${source} from ${port}`}
              onClick={() => void changeGraph({ type: 'remove', unitIds: [], cables: [cable] })}
            />
          </div>
        );
      })}
      {inputs.length > 0 && (
        <div className="wide row">
          <MenuButton groups={[inputs]}>
            <Button>Connect…</Button>
          </MenuButton>
        </div>
      )}
    </FieldGroup>
  );
}
