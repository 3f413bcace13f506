import { Random } from '#engine/dsp/random.ts';
import { DRUM_CHANNEL, type PlayEvent } from '#engine/graph/events.ts';
import { Performance } from '#engine/graph/performance.ts';
import type { Instrument, Zone } from '../declaration.ts';
import { DRUM_PROGRAMS, valuesOfZone } from './zone.ts';

/** A program that the instrument lacks falls back to the first bank. After these comes the usual one. */
function programsToTry(channel: number, asked: number): number[] {
  const kits = channel === DRUM_CHANNEL ? [DRUM_PROGRAMS + (asked % 128), DRUM_PROGRAMS] : [];
  return [...kits, asked, asked % 128];
}

/** All that some music may play, of any instrument, apart from its usual program. */
export function programsAskedBy(events: Iterable<PlayEvent>): Set<number> {
  const programs = new Set<number>();
  const performance: Performance = new Performance({
    noteOn: (_key, _velocity, channel) => note(channel),
    noteOff: (_key, channel) => note(channel),
    silence: () => undefined,
  });
  function note(channel: number): void {
    for (const program of programsToTry(channel, performance.channels[channel].program))
      programs.add(program);
  }
  for (const event of events) performance.play(event);
  return programs;
}

/** Decides which zones a note plays. */
export class ZoneChooser {
  readonly #seed: number;
  #random!: Random;
  #programs = new Map<number, Zone[]>();
  #layers = true;
  /** How often each zone of a round robin has been passed. */
  #passes = new WeakMap<Zone, number>();

  constructor(seed: number) {
    this.#seed = seed;
    this.clear();
  }

  load({ zones, layers }: Instrument): void {
    this.#programs = new Map();
    for (const zone of zones) {
      const program = (zone.program ?? 0) as number;
      if (!this.#programs.get(program)?.push(zone)) this.#programs.set(program, [zone]);
    }
    this.#layers = layers;
  }

  /** `asked` is the channel's program, or NaN if it has chosen none. `velocity` runs to 127. */
  zonesFor(
    key: number,
    velocity: number,
    trigger: 'attack' | 'release',
    channel: number,
    asked: number,
    usual: number,
  ): Zone[] {
    const chance = (this.#random.next() + 1) / 2;
    const zones = this.#zonesOf(channel, asked, usual).filter((zone) => {
      const {
        lowKey,
        highKey,
        lowVelocity,
        highVelocity,
        lowChance,
        highChance,
        turns,
        turn,
        trigger: own,
      } = valuesOfZone(zone);
      if (
        own !== trigger ||
        key < lowKey ||
        key > highKey ||
        velocity < lowVelocity ||
        velocity > highVelocity
      )
        return false;
      const passes = this.#passes.get(zone) ?? 0;
      if (turns > 1) this.#passes.set(zone, passes + 1);
      return passes % turns === turn - 1 && chance >= lowChance && chance < highChance;
    });
    return this.#layers ? zones : zones.slice(0, 1);
  }

  clear(): void {
    this.#random = new Random(this.#seed);
    this.#passes = new WeakMap();
  }

  #zonesOf(channel: number, asked: number, usual: number): Zone[] {
    const program = [...programsToTry(channel, asked), usual].find((each) => this.#programs.has(each));
    return (program === undefined ? this.#programs.values().next().value : this.#programs.get(program)) ?? [];
  }
}
