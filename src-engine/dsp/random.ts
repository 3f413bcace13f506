const WARM_UP_ROUNDS = 16;

/** Doty-Humphrey's sfc32 generator, whose period outlasts any recording. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.restart(seed, stream);
  }

  /** Each pair of whole numbers gives its own sequence. */
  restart(seed: number, stream: number): void {
    const state = this.#state;
    state[0] = 0;
    state[1] = seed;
    state[2] = stream;
    state[3] = 1;
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.next();
  }

  /** Uniform from -1 up to 1. */
  next(): number {
    const state = this.#state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result / 2 ** 31;
  }
}
