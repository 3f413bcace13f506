import { useSyncExternalStore } from 'react';
import { useShallow } from 'zustand/shallow';
import type { GraphUnit } from '#engine/graph/document.ts';
import { isLaneOf, type KnobAddress, type Lane } from '#engine/project/automation.ts';
import { curveValueAt } from '#engine/project/curve.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { type NumberParameter, roundToStep } from '#engine/units/parameter.ts';
import type { Unit } from '#engine/units/unit.ts';
import { defaultValues } from '#engine/units/values.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { frameAt, useSelection } from '#renderer/editor/selection.ts';
import { type Owner, stripOf } from '#renderer/effects/strips.ts';

/** A knob that has a lane shows the lane's value: at the playhead, or else at the cursor. */

function subscribe(onChange: () => void): () => void {
  const subscriptions = [useHost, usePlayhead, useSelection].map((store) => store.subscribe(onChange));
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

export function laneOf(owner: Owner, knob: KnobAddress): Lane | undefined {
  return owner === null
    ? undefined
    : stripOf(useHost.getState().project, owner).automation.find((lane) => isLaneOf(lane, knob));
}

function valueNow(owner: Owner, knob: KnobAddress, parameter: NumberParameter): number | undefined {
  const points = laneOf(owner, knob)?.points ?? [];
  if (points.length === 0) return undefined;
  return roundToStep(
    parameter,
    curveValueAt(points, parameter, frameAt(usePlayhead.getState() ?? useSelection.getState().start)),
  );
}

export function useKnobValue(
  owner: Owner,
  knob: KnobAddress,
  parameter: NumberParameter,
  stored: number = parameter.default,
): number {
  return useSyncExternalStore(subscribe, () => valueNow(owner, knob, parameter) ?? stored);
}

/** All of them, with their defaults. */
export function useUnitValues(
  owner: Owner,
  placed: GraphUnit,
  { parameters }: Unit,
): Record<string, PlainValue> {
  const automated = useShallow((): Record<string, number> => {
    const entries = Object.entries(parameters).flatMap(([key, parameter]) => {
      const value =
        parameter.kind === 'number' ? valueNow(owner, { unitId: placed.id, key }, parameter) : undefined;
      return value === undefined ? [] : [[key, value] as const];
    });
    return Object.fromEntries(entries);
  });
  return {
    ...defaultValues(parameters),
    ...placed.values,
    ...useSyncExternalStore(subscribe, () => automated(null)),
  };
}
