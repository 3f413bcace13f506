import type { Signal } from '#engine/dsp/signal.ts';
import type { SignalLease } from '#engine/dsp/signal-pool.ts';
import type { Lane } from '#engine/project/automation.ts';
import type { Frames } from '#engine/quantities.ts';
import { defineUnit, STEREO_IN, STEREO_OUT } from '#engine/units/unit.ts';
import { aligned } from './align.ts';
import { boundsOf } from './bounds.ts';
import { connectCopies, type SharedSignals } from './connect-copies.ts';
import { type Graph, keyOfCable } from './document.ts';
import { halfOfPlan } from './halves.ts';
import { describePlaceholder, placeholdersIn } from './placeholders.ts';
import { type Plan, type PlannedUnit, planGraph } from './plan.ts';
import { RunningUnit, type Surroundings } from './running-unit.ts';
import { Transition } from './transition.ts';
import { slotsFor } from './voices.ts';
import {
  crossfadeWirings,
  isSameWiring,
  type Schedule,
  scheduleOf,
  type Wiring,
  wiringOf,
} from './wiring.ts';

/** No unit of a document has an empty id. */
export const BUS_ID = '';

const BUS = defineUnit({
  id: BUS_ID,
  label: 'Bus',
  help: 'The sum of the output units.',
  family: 'Routing',
  inputs: STEREO_IN,
  outputs: STEREO_OUT,
  parameters: {},
  pins: [],
  create: () => ({
    process({ in: input, out }, frames) {
      out[0].setCopy(input[0], frames);
      out[1].setCopy(input[1], frames);
    },
  }),
});

interface Target {
  graph: Graph;
  plan: Plan;
  bounds: Map<string, number>;
  lanes: readonly Lane[];
}

function targetOf(
  graph: Graph,
  lanes: readonly Lane[],
  { sampleRate, inputChannels, half }: Surroundings,
): Target {
  const { units, voices } = planGraph(graph, inputChannels);
  const outputs = [...units.values()].filter(({ unit }) => unit.role === 'output');
  const cables = outputs.map(({ id }) => ({ from: id, output: 'out', to: BUS_ID, input: 'in' }));
  const bus: PlannedUnit = {
    id: BUS_ID,
    title: BUS.label,
    unit: BUS,
    values: {},
    cables,
    sides: 1,
    isVoiced: false,
    channels: 2,
    lateness: 0,
  };
  const plan = { units: new Map([...units, [BUS_ID, bus]]), voices };
  return {
    graph,
    plan: aligned(half ? halfOfPlan(plan, BUS_ID, half) : plan, sampleRate),
    bounds: boundsOf(plan),
    lanes,
  };
}

function latencyOf({ plan }: Target): Frames {
  return plan.units.get(BUS_ID)!.lateness;
}

/**
 * The running units of a graph, kept in step with its edits. Knobs turn at once. Other changes are
 * crossfaded one at a time, and those that come meanwhile are merged into the next.
 */
export class Circuit {
  readonly transition: Transition;
  latency: Frames;
  units = new Map<string, RunningUnit>();
  schedule: Schedule = { order: [], split: new Set() };
  readonly #surroundings: Surroundings;
  readonly #shared: SharedSignals;
  readonly #onVoices: (voices: number) => void;
  #graph: Graph;
  #wiring: Wiring;
  #pending: Target | null = null;
  #placeholderIds: string[] = [];

  constructor(
    graph: Graph,
    surroundings: Surroundings,
    lease: SignalLease,
    onVoices: (voices: number) => void,
  ) {
    const sums: Signal[] = [];
    this.#shared = { silence: lease.take(), sumAt: (index) => (sums[index] ??= lease.take()) };
    this.#surroundings = surroundings;
    this.#onVoices = onVoices;
    this.transition = new Transition(surroundings.sampleRate, lease);

    const target = targetOf(graph, [], surroundings);
    this.#graph = graph;
    this.#namePlaceholders(target);
    this.latency = latencyOf(target);
    this.units = this.#unitsFor(target);
    this.#wiring = wiringOf(target.plan, this.units);
    this.#install(this.#wiring, scheduleOf(this.#wiring)!);
    onVoices(target.plan.voices);
  }

  update(graph: Graph, lanes: readonly Lane[]): void {
    const target = targetOf(graph, lanes, this.#surroundings);
    this.#namePlaceholders(target);
    this.latency = latencyOf(target);
    for (const planned of target.plan.units.values())
      this.#reusable(planned, target)?.turnKnobs(planned, target.bounds.get(planned.id) ?? 0, lanes);
    this.#pending = target;
    if (this.transition.framesLeft === 0) this.#beginPending();
  }

  run(scratch: Signal, frames: Frames): void {
    const { order, split } = this.schedule;
    const isChanging = this.transition.framesLeft > 0;
    if (isChanging) this.transition.advance(frames);
    if (split.size === 0) for (const unit of order) unit.run('process', scratch, frames);
    else {
      for (const unit of order) unit.run(split.has(unit) ? 'emit' : 'process', scratch, frames);
      for (const unit of split) unit.run('absorb', scratch, frames);
    }
    if (isChanging && this.transition.framesLeft === 0) this.#settle();
  }

  /** Skips to the end of every crossfade, and forgets all that has passed. */
  reset(): void {
    while (this.transition.framesLeft > 0) {
      this.transition.framesLeft = 0;
      this.#settle();
    }
    for (const unit of this.schedule.order) unit.reset();
  }

  release(): void {
    for (const unit of this.schedule.order) unit.release();
  }

  #namePlaceholders({ graph }: Target): void {
    const placeholders = placeholdersIn(graph);
    for (const unit of placeholders.filter(({ id }) => !this.#placeholderIds.includes(id)))
      this.#surroundings.faults.push({ unitId: unit.id, text: describePlaceholder(unit) });
    this.#placeholderIds = placeholders.map(({ id }) => id);
  }

  #reusable(planned: PlannedUnit, { plan }: Target): RunningUnit | undefined {
    const unit = this.units.get(planned.id);
    return unit?.suits(planned, slotsFor(plan.voices)) ? unit : undefined;
  }

  #unitsFor(target: Target): Map<string, RunningUnit> {
    const units = new Map<string, RunningUnit>();
    for (const [id, planned] of target.plan.units) {
      const bound = target.bounds.get(id) ?? 0;
      const kept = this.#reusable(planned, target);
      const unit = kept ?? new RunningUnit(planned, slotsFor(target.plan.voices), bound, this.#surroundings);
      unit.turnKnobs(planned, bound, target.lanes);
      if (!kept && this.units.has(id)) unit.inherit(this.units.get(id)!);
      units.set(id, unit);
    }
    return units;
  }

  #beginPending(): void {
    const target = this.#pending;
    if (!target) return;
    if (this.#begin(target)) {
      this.#pending = null;
      return;
    }
    // Old and new cables together would make a loop, so the old ones go first.
    const present = new Set(this.#graph.cables.map(keyOfCable));
    const cables = target.graph.cables.filter((cable) => present.has(keyOfCable(cable)));
    if (!this.#begin(targetOf({ ...target.graph, cables }, target.lanes, this.#surroundings)))
      throw new Error('The graph cannot be rewired');
  }

  #begin(target: Target): boolean {
    const units = this.#unitsFor(target);
    const wiring = wiringOf(target.plan, units);
    if (!isSameWiring(this.#wiring, wiring)) {
      const both = crossfadeWirings(this.#wiring, wiring, this.transition);
      const schedule = scheduleOf(both);
      if (!schedule) {
        for (const unit of units.values()) if (!this.#wiring.has(unit)) unit.release();
        return false;
      }
      this.#install(both, schedule);
      this.transition.start();
    }
    [this.units, this.#wiring, this.#graph] = [units, wiring, target.graph];
    this.#onVoices(target.plan.voices);
    return true;
  }

  #settle(): void {
    for (const unit of this.schedule.order) if (!this.#wiring.has(unit)) unit.release();
    this.#install(this.#wiring, scheduleOf(this.#wiring)!);
    this.#beginPending();
  }

  #install(wiring: Wiring, schedule: Schedule): void {
    for (const [unit, wires] of wiring) connectCopies(unit, wires.values(), this.#shared);
    this.schedule = schedule;
  }
}
