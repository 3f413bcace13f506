import { BeatClock } from '#engine/dsp/beat-clock.ts';
import { copyFrames } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { SMOOTHING_SECONDS } from '#engine/dsp/glide.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { LONG_QUANTUM, QUANTUM, type Signal, type StereoSignal } from '#engine/dsp/signal.ts';
import { SignalLease } from '#engine/dsp/signal-pool.ts';
import { LEASED_FLOATS } from '#engine/kernels/thread-memory.ts';
import type { Lane } from '#engine/project/automation.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { findUnit } from '#engine/units/registry.ts';
import { type KeyListener, LOOP_FRAMES } from '#engine/units/unit.ts';
import { BUS_ID, Circuit } from './circuit.ts';
import type { Graph } from './document.ts';
import type { PlayEvent } from './events.ts';
import type { Half } from './halves.ts';
import { Performance } from './performance.ts';
import type { Fault, UnitReading } from './running-unit.ts';
import { SoundShelf } from './sound-shelf.ts';
import { Voices } from './voices.ts';

/** Listens to one output of one unit. Of an instrument it hears the newest voice. Mono comes on both sides. */
export interface Probe {
  unitId: string;
  output: string;
  listen(left: Float32Array, right: Float32Array, frames: Frames): void;
}

export interface RunnerOptions {
  sounds?: SoundShelf;
  /** Of what a graph of effects is fed. */
  inputChannels?: number;
  /** Nobody is listening, and it will not be edited. */
  isOffline?: boolean;
  half?: Half;
}

/** Long signals take four times the memory, which a huge graph or one with voices cannot spare. */
function suitsLongBlocks({ units }: Graph): boolean {
  const declarations = units.flatMap(({ type }) => findUnit(type) ?? []);
  const signals = declarations.reduce(
    (sum, { parameters }) => sum + 2 * (Object.keys(parameters).length + 8),
    0,
  );
  return signals * LONG_QUANTUM < LEASED_FLOATS && !declarations.some(({ role }) => role === 'notes');
}

/** Plays a graph. The device, exports and the command line all use it, and get the same samples. */
export class GraphRunner {
  readonly clock: BeatClock;
  /** Units that were silenced. Whoever reads them takes them out. */
  readonly faults: Fault[] = [];
  probes: readonly Probe[] = [];
  /** The sound for a graph of effects: its own input for null, and a track's for its id. */
  feedOf: (trackId: string | null) => Block | undefined = () => undefined;
  readonly #performance = new Performance({
    noteOn: (key, velocity, channel) => this.#tell((listener) => listener.noteOn(key, velocity, channel)),
    noteOff: (key, channel) => this.#tell((listener) => listener.noteOff(key, channel)),
    silence: (channel) => this.#tell((listener) => listener.silence(channel)),
  });
  /** MIDI volume and pan, for an instrument whose voices know nothing of them. */
  readonly #channelGains = [new GainRamp(1), new GainRamp(1)];
  readonly #smoothingFrames: Frames;
  readonly #lease: SignalLease;
  readonly #scratch: Signal;
  readonly #voices: Voices;
  readonly #circuit: Circuit;
  readonly #bus: StereoSignal;
  #untilSweep: Frames;
  /** Where the present piece lies in the blocks that are fed and filled. */
  #at: Frames = 0;

  constructor(
    graph: Graph,
    sampleRate: Hertz,
    { sounds = new SoundShelf(sampleRate), inputChannels = 2, isOffline, half }: RunnerOptions = {},
  ) {
    const quantum = isOffline && suitsLongBlocks(graph) ? LONG_QUANTUM : QUANTUM;
    this.#lease = new SignalLease(quantum);
    this.#scratch = this.#lease.take();
    this.#untilSweep = quantum;
    this.clock = new BeatClock(sampleRate);
    this.#smoothingFrames = Math.ceil(SMOOTHING_SECONDS * sampleRate);
    this.#voices = new Voices(sampleRate, this.#lease, {
      reset: (slot) => this.#circuit.schedule.order.forEach((unit) => unit.resetSlot(slot)),
      isRinging: (slot) => this.#circuit.schedule.order.some((unit) => unit.isRinging(slot)),
    });
    const { clock, faults } = this;
    const surroundings = {
      sampleRate,
      clock,
      faults,
      controls: this.#performance,
      voices: this.#voices.all,
      sounds,
      inputChannels,
      quantum,
      half,
      feed: this.#feed,
    };
    this.#circuit = new Circuit(graph, surroundings, this.#lease, (voices) => this.#voices.setLimit(voices));
    this.#bus = this.#circuit.units.get(BUS_ID)!.signalsOf('out', null) as StereoSignal;
  }

  get latency(): Frames {
    return this.#circuit.latency;
  }

  get activeVoices(): number {
    const players = [...this.#circuit.units.values()].filter(({ copies }) => copies[0]?.keys);
    return players.reduce(
      (sum, { copies }) => sum + copies[0].takeReadings()[0],
      this.#voices.all.filter(({ isActive }) => isActive).length,
    );
  }

  /** Units that the edit leaves alone keep their state, and nothing clicks. */
  update(graph: Graph, lanes: readonly Lane[] = []): void {
    this.#circuit.update(graph, lanes);
  }

  /** To how it would be if it had just been made with its present graph. */
  reset(): void {
    this.#circuit.reset();
    this.#performance.reset();
    this.#voices.silence(false);
    for (const ramp of this.#channelGains) ramp.jumpTo(1);
    this.#untilSweep = this.#lease.quantum;
    this.clock.moveTo(0);
  }

  /** By unit id, since the last call. */
  takeReadings(): Record<string, UnitReading> {
    return Object.fromEntries(Array.from(this.#circuit.units, ([id, unit]) => [id, unit.takeReading()]));
  }

  play(event: PlayEvent): void {
    this.#performance.play(event);
    const { gain, pan } = this.#performance.omni;
    if (this.#voices.limit > 0)
      this.#channelGains.forEach((ramp, side) =>
        ramp.rampTo(gain * panGain(pan, side), this.#smoothingFrames),
      );
  }

  /** Fills one or two channels from `start` up to `end`. One channel gets the left side. */
  render(target: Block, start: Frames, end: Frames): void {
    const circuit = this.#circuit;
    for (let at = start; at < end;) {
      const longest = circuit.schedule.split.size > 0 ? LOOP_FRAMES : this.#untilSweep;
      const frames = Math.min(end - at, longest, this.#untilSweep, circuit.transition.framesLeft || longest);
      this.#at = at;
      this.#voices.prepare(frames);
      circuit.run(this.#scratch, frames);
      for (const probe of this.probes) this.#listen(probe, frames);
      for (let channel = 0; channel < target.length; channel++) {
        copyFrames(this.#bus[channel].read(), 0, target[channel], at, frames);
        this.#channelGains[channel].scaleOne(target[channel], at + frames, at);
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

  #tell(tell: (listener: KeyListener) => void): void {
    const voices = this.#voices;
    tell({
      noteOn: (key, velocity) => voices.noteOn(key, velocity),
      noteOff: (key) => voices.noteOff(key),
      silence: () => voices.silence(true),
    });
    for (const { copies } of this.#circuit.schedule.order) if (copies[0]?.keys) tell(copies[0].keys);
  }

  #advance(frames: Frames): void {
    this.clock.advance(frames);
    this.#voices.advance(frames);
    this.#untilSweep -= frames;
    if (this.#untilSweep > 0) return;
    this.#untilSweep = this.#lease.quantum;
    this.#voices.sweep();
  }

  #listen(probe: Probe, frames: Frames): void {
    const unit = this.#circuit.units.get(probe.unitId);
    const voice = unit?.planned.isVoiced ? this.#voices.newest : null;
    const isThere = unit && voice !== undefined && Object.hasOwn(unit.planned.unit.outputs, probe.output);
    this.#scratch.hold(0);
    const [left = this.#scratch, right = left] = isThere ? unit.signalsOf(probe.output, voice) : [];
    probe.listen(left.read(), right.read(), frames);
  }

  readonly #feed = (trackId: string | null, target: StereoSignal, frames: Frames): void => {
    const block = this.feedOf(trackId);
    for (let side = 0; side < 2; side++) {
      if (!block) target[side].hold(0);
      else copyFrames(block[side % block.length], this.#at, target[side].write(), 0, frames);
    }
  };
}
