import type { Block } from '#engine/quantities.ts';
import type { Analyzer, Measurements, Measurer, Pass, Stage, Subject } from './analyzer.ts';

export interface Findings {
  values: Measurements;
  curves: Record<string, number[]>;
}

/** One pass over some audio. */
export class Analysis {
  readonly #stages = new Map<unknown, Stage>();
  readonly #measurers: Measurer[];

  constructor(analyzers: readonly Analyzer[], subject: Subject) {
    const stages = this.#stages;
    const pass: Pass = {
      ...subject,
      // A stage that shares another comes after it, and so is flushed after it.
      share<Shared extends Stage>(kind: new (pass: Pass) => Shared): Shared {
        if (!stages.has(kind)) stages.set(kind, new kind(pass));
        return stages.get(kind) as Shared;
      },
    };
    this.#measurers = analyzers.map((analyzer) => analyzer.start(pass));
  }

  add(block: Block): void {
    for (const listener of [...this.#stages.values(), ...this.#measurers]) listener.add?.(block);
  }

  finish(): Findings {
    for (const stage of this.#stages.values()) stage.flush?.();
    const gathered = <Value>(read: (measurer: Measurer) => Record<string, Value>): Record<string, Value> =>
      Object.fromEntries(this.#measurers.flatMap((measurer) => Object.entries(read(measurer))));
    return {
      values: gathered((measurer) => measurer.finish()),
      curves: gathered((measurer) => measurer.curves?.() ?? {}),
    };
  }
}
