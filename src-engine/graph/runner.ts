import { BeatClock } from '#engine/dsp/beat-clock.ts';
import { QUANTUM, type Signal, type StereoSignal } from '#engine/dsp/signal.ts';
import { SignalLease } from '#engine/dsp/signal-pool.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { type Controls, LOOP_FRAMES } from '#engine/units/unit.ts';
import { BUS_ID, Circuit } from './circuit.ts';
import type { Graph } from './document.ts';
import type { PlayEvent } from './events.ts';
import type { Fault } from './running-unit.ts';
import { Voices } from './voices.ts';

/** Listens to one output of one unit. Of an instrument it hears the newest voice, and of stereo the left. */
export interface Probe {
  unitId: string;
  output: string;
  listen(samples: Float32Array, frames: Frames): void;
}

/** Plays a graph. The device, exports and the command line all use it, and get the same samples. */
export class GraphRunner {
  readonly clock: BeatClock;
  /** Units that were silenced. Whoever reads them takes them out. */
  readonly faults: Fault[] = [];
  probe: Probe | null = null;
  readonly #controls: Controls = { controllers: new Float64Array(128).fill(NaN), bend: 0 };
  readonly #lease = new SignalLease();
  readonly #scratch = this.#lease.take();
  readonly #voices: Voices;
  readonly #circuit: Circuit;
  readonly #bus: StereoSignal;
  #untilSweep: Frames = QUANTUM;

  constructor(graph: Graph, sampleRate: Hertz) {
    this.clock = new BeatClock(sampleRate);
    this.#voices = new Voices(sampleRate, this.#lease, {
      reset: (slot) => this.#circuit.schedule.order.forEach((unit) => unit.resetSlot(slot)),
      isRinging: (slot) => this.#circuit.schedule.order.some((unit) => unit.isRinging(slot)),
    });
    const { clock, faults } = this;
    const surroundings = { sampleRate, clock, faults, controls: this.#controls, voices: this.#voices.all };
    this.#circuit = new Circuit(graph, surroundings, this.#lease, (voices) => this.#voices.setLimit(voices));
    this.#bus = this.#circuit.units.get(BUS_ID)!.signalsOf('out', null) as StereoSignal;
  }

  get activeVoices(): number {
    return this.#voices.all.filter(({ isActive }) => isActive).length;
  }

  /** Units that the edit leaves alone keep their state, and nothing clicks. */
  update(graph: Graph): void {
    this.#circuit.update(graph);
  }

  play(event: PlayEvent): void {
    if (event.type === 'noteOn') this.#voices.noteOn(event.key, event.velocity);
    else if (event.type === 'noteOff') this.#voices.noteOff(event.key);
    else if (event.type === 'allNotesOff') this.#voices.releaseAll();
    else if (event.type === 'controller') this.#controls.controllers[event.number] = event.value;
    else this.#controls.bend = event.value;
  }

  /** Fills one or two channels from `start` up to `end`. One channel gets the left side. */
  render(target: Block, start: Frames, end: Frames): void {
    const circuit = this.#circuit;
    for (let at = start; at < end;) {
      const longest = circuit.schedule.split.size > 0 ? LOOP_FRAMES : QUANTUM;
      const frames = Math.min(end - at, longest, this.#untilSweep, circuit.transition.framesLeft || QUANTUM);
      this.#voices.prepare(frames);
      circuit.run(this.#scratch, frames);
      this.probe?.listen(this.#probed(this.probe).read(), frames);
      for (let channel = 0; channel < target.length; channel++) {
        const [source, samples] = [this.#bus[channel].read(), target[channel]];
        for (let frame = 0; frame < frames; frame++) samples[at + frame] = source[frame];
      }
      at += frames;
      this.#advance(frames);
    }
  }

  /** Gives its signals back. It cannot be used afterwards. */
  release(): void {
    this.#circuit.release();
    this.#lease.release();
  }

  #advance(frames: Frames): void {
    this.clock.advance(frames);
    this.#voices.advance(frames);
    this.#untilSweep -= frames;
    if (this.#untilSweep > 0) return;
    this.#untilSweep = QUANTUM;
    this.#voices.sweep();
  }

  #probed({ unitId, output }: Probe): Signal {
    const unit = this.#circuit.units.get(unitId);
    const voice = unit?.planned.isVoiced ? this.#voices.newest : null;
    const isThere = unit && voice !== undefined && Object.hasOwn(unit.planned.unit.outputs, output);
    const signal = isThere ? unit.signalsOf(output, voice).at(0) : undefined;
    if (signal) return signal;
    this.#scratch.hold(0);
    return this.#scratch;
  }
}
