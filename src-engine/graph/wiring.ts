import type { Signal } from '#engine/dsp/signal.ts';
import { orderAroundDelays } from './order.ts';
import type { Plan } from './plan.ts';
import type { RunningUnit } from './running-unit.ts';

/** A cable between running units. One without a source leads from the input's own knob. */
export interface Wire {
  input: string;
  source: RunningUnit | null;
  output: string;
  fade: Signal | null;
}

/** The wires into each unit, by a key that is the same for the same cable. */
export type Wiring = Map<RunningUnit, Map<string, Wire>>;

export interface Fades {
  /** Over before the other two begin. */
  early: Signal;
  rising: Signal;
  falling: Signal;
}

export function wiringOf(plan: Plan, units: ReadonlyMap<string, RunningUnit>): Wiring {
  const wiring: Wiring = new Map();
  for (const { id, cables } of plan.units.values()) {
    const target = units.get(id)!;
    const wires = new Map<string, Wire>();
    for (const input of target.knobs.keys())
      wires.set(input, { input, source: null, output: '', fade: null });
    for (const { from, output, input } of cables) {
      wires.delete(input);
      wires.set(`${input} ${output} ${from}`, { input, source: units.get(from)!, output, fade: null });
    }
    wiring.set(target, wires);
  }
  return wiring;
}

export function isSameWiring(before: Wiring, after: Wiring): boolean {
  if (before.size !== after.size) return false;
  for (const [unit, wires] of after) {
    const old = before.get(unit);
    if (old?.size !== wires.size) return false;
    for (const [key, { source }] of wires) if (old.get(key)?.source !== source) return false;
  }
  return true;
}

/**
 * Both wirings at once, with a crossfade wherever they differ. Sound enters a new unit gently and before
 * that unit is heard, or a delay would play the abrupt start later.
 */
export function crossfadeWirings(before: Wiring, after: Wiring, { early, rising, falling }: Fades): Wiring {
  const both: Wiring = new Map(before);
  for (const [unit, wires] of after) {
    const old = before.get(unit);
    const merged = new Map<string, Wire>();
    for (const [key, wire] of wires) {
      if (!old) merged.set(key, { ...wire, fade: unit.knobs.has(wire.input) ? null : early });
      else merged.set(key, old.get(key)?.source === wire.source ? wire : { ...wire, fade: rising });
    }
    for (const [key, wire] of old ?? [])
      if (wires.get(key)?.source !== wire.source) merged.set(`-${key}`, { ...wire, fade: falling });
    both.set(unit, merged);
  }
  return both;
}

export interface Schedule {
  order: RunningUnit[];
  /** The delays, if there is a loop. Each then runs in two halves. */
  split: Set<RunningUnit>;
}

/** Null if there is a loop that passes through no delay. */
export function scheduleOf(wiring: Wiring): Schedule | null {
  const ordering = orderAroundDelays([...wiring.keys()], (unit) =>
    [...wiring.get(unit)!.values()].flatMap(({ input, source }) =>
      source ? [{ source, isDelayed: input === unit.planned.unit.delayedInput }] : [],
    ),
  );
  if ('loop' in ordering) return null;
  const { order, hasFeedback } = ordering;
  return { order, split: new Set(order.filter(({ planned }) => hasFeedback && planned.unit.delayedInput)) };
}
