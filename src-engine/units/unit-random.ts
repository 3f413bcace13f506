import { Random } from '#engine/dsp/random.ts';
import type { ParameterTable } from './declaration.ts';
import type { Setup } from './unit.ts';

/**
 * A unit's random numbers. They follow from where on the timeline its note or its playback began, and not from
 * what was played before. So each note has its own, and an export has those that were heard.
 */
export class UnitRandom extends Random {
  readonly #setup: Pick<Setup<ParameterTable>, 'seed' | 'clock'>;
  #hasBegun = false;

  constructor(setup: Pick<Setup<ParameterTable>, 'seed' | 'clock'>) {
    super(setup.seed);
    this.#setup = setup;
  }

  /** Before the numbers of each block. */
  prepare(): void {
    if (!this.#hasBegun) this.restart(this.#setup.seed, this.#setup.clock.position);
    this.#hasBegun = true;
  }

  clear(): void {
    this.#hasBegun = false;
  }
}
