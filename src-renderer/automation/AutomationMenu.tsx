import type { ReactElement, ReactNode } from 'react';
import { type KnobAddress, parameterAt } from '#engine/project/automation.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { graphOf, type Owner } from '#renderer/effects/strips.ts';
import { laneCommand } from './automation-commands.ts';
import './automation.css';
import { laneOf, useKnobValue } from './lane-values.ts';

/** Gives a control the menu that adds its lane, and marks it while a lane sets it. */
export function AutomationMenu({
  owner,
  knob,
  children,
}: {
  owner: Owner;
  knob: KnobAddress;
  children: ReactElement;
}): ReactNode {
  const isAutomated = useHost(() => (laneOf(owner, knob)?.points.length ?? 0) > 0);
  const canHaveLane = useHost(
    ({ project }) => owner !== null && parameterAt(owner, graphOf(project, owner), knob) !== undefined,
  );
  if (owner === null || !canHaveLane) return children;
  return (
    <WithContextMenu groups={[[laneCommand(owner, knob, 'Automation lane')]]}>
      <div className="automatable nodrag" data-automated={isAutomated}>
        {children}
      </div>
    </WithContextMenu>
  );
}

interface OwnKnobProps {
  stripId: string;
  name: 'gainDb' | 'pan';
  parameter: NumberParameter;
  stored: number;
  children: (value: number) => ReactElement;
}

/** For the fader or the pan of a strip. */
export function OwnKnob({ stripId, name, parameter, stored, children }: OwnKnobProps): ReactNode {
  const knob = { unitId: null, key: name };
  return (
    <AutomationMenu owner={stripId} knob={knob}>
      {children(useKnobValue(stripId, knob, parameter, stored))}
    </AutomationMenu>
  );
}
