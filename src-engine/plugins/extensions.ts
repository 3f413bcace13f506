import type { Analyzer } from '#engine/analysis/analyzer.ts';
import { isKnob } from '#engine/graph/ports.ts';
import type { Operation } from '#engine/operations/operation.ts';
import type { ParameterTable } from '#engine/units/declaration.ts';
import { defineEffect, type Effect } from '#engine/units/effect.ts';
import type { Unit } from '#engine/units/unit.ts';
import type { PluginDescription } from './description.ts';
import type { Extensions } from './installed.ts';

/** The code of a plugin, of which each kind has its own part. */
export type Behaviour = Pick<Unit, 'create' | 'latency' | 'tail'> &
  Pick<Operation, 'run'> &
  Pick<Analyzer, 'start'>;

function refuse(): never {
  throw new Error('plugins do not run in this thread');
}

const NO_BEHAVIOUR: Behaviour = { create: refuse, run: refuse, start: refuse };

/** Makes a plugin into what the built-in ones are. Without its behaviour, that serves for controls and checks. */
export function extensionOf(
  description: PluginDescription,
  { create, latency, tail, run, start }: Behaviour = NO_BEHAVIOUR,
): Partial<Extensions> {
  if (description.kind === 'analyzer') return { analyzers: [{ ...description, isOptional: true, start }] };
  if (description.kind === 'operation') return { operations: [{ ...description, family: 'Plugin', run }] };
  const pins = Object.keys(description.parameters).filter((key) => isKnob(description.parameters[key]));
  const streaming = { create, latency, tail };
  const unit =
    description.kind === 'unit'
      ? { ...description, ...streaming }
      : defineEffect({
          ...description,
          ...streaming,
          family: 'Effect',
          pins: [],
        } as unknown as Effect<ParameterTable>);
  return { units: [{ ...unit, pins, isPlugin: true }] };
}
