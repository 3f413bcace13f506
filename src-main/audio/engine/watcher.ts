import { LevelMeter } from '#engine/dsp/level-meter.ts';
import { BUS_ID } from '#engine/graph/circuit.ts';
import type { GraphRunner, Probe } from '#engine/graph/runner.ts';
import type { Block } from '#engine/quantities.ts';
import { NO_WATCH, type Watch, type WatchedTelemetry } from '../../api/watch.ts';
import { ScopeTap } from './scope-tap.ts';

function metering(meter: LevelMeter): Probe['listen'] {
  const sides: Block = [];
  return (left, right, frames) => {
    sides[0] = left;
    sides[1] = right;
    meter.add(sides, frames);
  };
}

/** Gathers what the window shows of one running graph. */
export class Watcher {
  graph: Watch['graph'] = NO_WATCH.graph;
  readonly #taps = { scope: new ScopeTap(), probe: new ScopeTap(), panel: new ScopeTap() };
  readonly #meters = { input: new LevelMeter(2), output: new LevelMeter(2) };
  #probes: Probe[] = [];
  #runner: GraphRunner | null = null;

  watch({ graph, probe, panelUnitId, inputUnitId }: Watch): void {
    const { scope, probe: probeTap, panel } = this.#taps;
    const of = (unitId: string | null, listen: Probe['listen'], output = 'out'): Probe[] =>
      unitId === null ? [] : [{ unitId, output, listen }];
    this.graph = graph;
    this.#probes = [
      ...of(BUS_ID, (left, right, frames) => scope.add(left, right, frames)),
      ...of(BUS_ID, metering(this.#meters.output)),
      ...of(inputUnitId, metering(this.#meters.input)),
      ...of(panelUnitId, (left, right, frames) => panel.add(left, right, frames)),
      ...of(probe?.unitId ?? null, (left, _, frames) => probeTap.add(left, left, frames), probe?.output),
    ];
    probeTap.take();
  }

  /** Before each block, with whatever runs the graph now. */
  attach(runner: GraphRunner | null): void {
    if (this.#runner && this.#runner !== runner) this.#runner.probes = [];
    if (runner && this.#runner !== runner) runner.takeReadings();
    if (runner) runner.probes = this.#probes;
    this.#runner = runner;
  }

  /** Since the last call. Null if the graph has not run. */
  take(): WatchedTelemetry | null {
    const [scope, probe, panel] = Object.values(this.#taps).map((tap) => tap.take());
    const [inputLevels, outputLevels] = Object.values(this.#meters).map((meter) => meter.take());
    if (!scope || !this.#runner || this.graph === null) return null;
    return {
      graph: this.graph,
      scope,
      probe,
      panel,
      inputLevels,
      outputLevels,
      units: this.#runner.takeReadings(),
    };
  }
}
