const TICK_MS = 250;

/** How long one call into a plugin may take: on the audio thread, and in all other work. */
export const PATIENCE_MS = { live: 1500, offline: 10_000 };

export function describeHang(patienceMs: number): string {
  return `it did not return within ${patienceMs / 1000} s`;
}

/** Shows to another thread whose code a thread is running. */
export class Beacon {
  readonly memory: SharedArrayBuffer;
  /** The serial number of the plugin, or 0, and a count of the calls. */
  readonly #cells: Int32Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    this.memory = memory;
    this.#cells = new Int32Array(memory);
  }

  show(serial: number): void {
    Atomics.add(this.#cells, 1, 1);
    Atomics.store(this.#cells, 0, serial);
  }

  /** Tells, once, of a call that does not return. It counts ticks, which forgives a computer that slept. */
  watch(patienceMs: number, onHang: (serial: number) => void): NodeJS.Timeout {
    let [seen, stuckMs] = [0, 0];
    const timer = setInterval(() => {
      const [serial, calls] = [Atomics.load(this.#cells, 0), Atomics.load(this.#cells, 1)];
      [seen, stuckMs] = [calls, serial !== 0 && calls === seen ? stuckMs + TICK_MS : 0];
      if (stuckMs < patienceMs) return;
      clearInterval(timer);
      onHang(serial);
    }, TICK_MS);
    return timer;
  }
}
