import { Adsr, type AdsrShape } from '#engine/dsp/adsr.ts';
import { faderToGain } from '#engine/dsp/decibels.ts';
import { FilterShape, FilterState } from '#engine/dsp/filter-shape.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { semitonesToRatio } from '#engine/dsp/pitch.ts';
import { Picola } from '#engine/dsp/shifting/picola.ts';
import { SINC_REACH, sincReader } from '#engine/dsp/shifting/sinc-reader.ts';
import { CHUNK, type Shifter } from '#engine/dsp/shifting/tape.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { ChannelState } from '#engine/graph/channel-state.ts';
import { CONTROLLERS } from '#engine/graph/events.ts';
import { type Placed, placed } from '#engine/kernels/kernel-memory.ts';
import { threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { Zone } from '../declaration.ts';
import { clamp } from '../parameter.ts';
import { type Cut, SampleTape } from './sample-tape.ts';
import { valuesOfZone, type ZoneValues } from './zone.ts';

const VIBRATO: Hertz = 5.5;
/** Of wheels and sliders, whose steps would otherwise be heard. */
const SMOOTHING: Seconds = 0.004;
/** No release is shorter, so that none clicks. */
const SHORTEST_RELEASE_MS = 12;
const SILENT = 1e-5;

export interface Strike {
  /** The zone as its instrument has it. */
  stored: Zone;
  zone: ZoneValues;
  cut: Cut;
  key: number;
  velocity: number;
  channel: number;
  /** Given for a release section: the level that the note had reached. */
  releaseLevel?: number;
}

/** What all the voices of a sampler go by. */
export interface VoiceSettings {
  sampleRate: Hertz;
  channels: readonly ChannelState[];
  /** In semitones. */
  bendRange: number;
  vibrato: number;
}

/** One zone as it sounds for one note. It works a chunk ahead, counted from its own start. */
export class SamplerVoice {
  strike!: Strike;
  isActive = false;
  isHeld = false;
  /** Otherwise it only keeps time, and another thread makes its sound. */
  isHeard = true;
  /** In chunks. */
  age = 0;
  /** Null resamples. */
  shifter: Shifter | null = null;
  readonly picola: Picola;
  readonly #settings: VoiceSettings;
  readonly #tape = new SampleTape();
  readonly #envelope = new Adsr();
  readonly #shape: AdsrShape = { attack: 0, peak: 1, decay: 0, sustain: 1, hold: Infinity, release: 0 };
  readonly #filter: FilterShape;
  readonly #filterStates = [new FilterState(), new FilterState()];
  readonly #chunk: Block;
  readonly #sides: Placed[];
  readonly #kernels = threadMemory().kernels;
  /** For each side, at the start and the end of the chunk. */
  readonly #gains = new Float64Array(4);
  readonly #smoothed = { bend: 0, vibrato: 0, left: 0, right: 0 };
  #used: Frames = CHUNK;
  #position = 0;
  #tune = 0;
  /** Powers are slow, so these are kept with what they were worked out from. */
  #ratio = 1;
  #semitones = 0;
  #pan = 0;
  readonly #panGains = Float64Array.of(1, 1);
  #zoneGain = 1;
  #zoneDecibels = 0;
  #holdChunks = 0;
  #isEnding = false;

  /** `chunk` is two arrays of `CHUNK` in the thread's kernel memory. */
  constructor(settings: VoiceSettings, chunk: Block) {
    this.#chunk = chunk;
    this.#sides = chunk.map(placed);
    this.#settings = settings;
    this.#filter = new FilterShape(settings.sampleRate);
    this.picola = new Picola(settings.sampleRate, 2, this.#tape);
  }

  get level(): number {
    return this.#envelope.level;
  }

  start(strike: Strike, shifter: Shifter | null): void {
    const { zone, cut, releaseLevel } = strike;
    const isSection = releaseLevel !== undefined;
    [this.strike, this.shifter, this.age, this.#position, this.#used, this.#isEnding] = [
      strike,
      shifter,
      0,
      0,
      CHUNK,
      false,
    ];
    this.isActive = true;
    this.isHeld = !isSection && zone.trigger === 'attack';
    this.#tape.load(cut, isSection ? Math.round(zone.releaseStart) : cut.start, this.isHeld);
    shifter?.start(this.#tape, 0);
    for (const state of this.#filterStates) state.band = state.low = 0;

    const shape = this.#shape;
    shape.peak = releaseLevel ?? 1;
    shape.sustain = releaseLevel ?? zone.sustain;
    shape.attack = this.#chunksOf(isSection ? SHORTEST_RELEASE_MS : zone.attack);
    shape.decay = this.#chunksOf(Math.max(SHORTEST_RELEASE_MS, zone.decay));
    this.#holdChunks = this.#chunksOf(zone.hold);
    this.#envelope.level = shape.attack > 0 ? 0 : shape.peak;
    this.#envelope.enter('attack', false);
  }

  /** Takes over those settings of its edited zone that can change while it sounds. */
  follow(stored: Zone): void {
    const { gain, pan, tune, cutoff, q } = valuesOfZone(stored);
    this.strike = { ...this.strike, stored, zone: { ...this.strike.zone, gain, pan, tune, cutoff, q } };
  }

  /** Over the zone's own time, unless it is given one. */
  release(milliseconds: number = this.strike.zone.release): void {
    this.isHeld = false;
    this.#shape.release = this.#chunksOf(Math.max(SHORTEST_RELEASE_MS, milliseconds));
    this.#envelope.enter('release', milliseconds > 0);
    const ahead = (this.shifter?.lookAhead ?? 0) + 4 * SINC_REACH;
    if (this.strike.zone.loop === 'sustain') this.#tape.leaveLoop(this.#position + ahead);
  }

  /** `left` and `right` are addresses in the thread's kernel memory. */
  addTo(left: number, right: number, frames: Frames, tune: Signal | null): void {
    const gains = this.#gains;
    for (let done = 0; done < frames && this.isActive;) {
      if (this.#used === CHUNK) this.#renderChunk((this.#tune = tune?.at(done) ?? this.#tune));
      const used = this.#used;
      const count = Math.min(frames - done, CHUNK - used);
      for (let side = 0; side < 2 && this.isHeard; side++) {
        const source = this.#sides[side === 0 ? 0 : this.#tape.channels - 1].address + 4 * used;
        const step = (gains[2 * side + 1] - gains[2 * side]) / CHUNK;
        this.#kernels.addRampedArray(
          (side === 0 ? left : right) + 4 * done,
          source,
          gains[2 * side] + (used + 1) * step,
          step,
          count,
        );
      }
      done += count;
      this.#used += count;
      if (this.#used === CHUNK && this.#isEnding) this.isActive = false;
    }
  }

  #chunksOf(milliseconds: number): number {
    return (milliseconds * this.#settings.sampleRate) / (1000 * CHUNK);
  }

  #renderChunk(tune: number): void {
    const { zone, cut, key } = this.strike;
    const { sampleRate } = this.#settings;
    const time = (this.age * CHUNK) / sampleRate;
    this.#followChannel();
    const { bend, vibrato } = this.#smoothed;
    const semitones =
      (key - zone.root) * zone.tracking +
      zone.tune +
      tune +
      bend +
      (vibrato === 0 ? 0 : vibrato * Math.sin(2 * Math.PI * VIBRATO * time));
    const speed = cut.sampleRate / sampleRate;
    if (semitones !== this.#semitones) this.#ratio = semitonesToRatio((this.#semitones = semitones));
    if (this.shifter) this.shifter.render(this.#chunk, CHUNK, speed * clamp(this.#ratio, 1 / 16, 16), speed);
    else if (this.isHeard)
      for (let side = 0; side < this.#tape.channels; side++)
        sincReader().readChannel(
          this.#tape,
          side,
          this.#position,
          speed * this.#ratio,
          this.#sides[side],
          CHUNK,
        );
    this.#position = this.shifter?.position ?? this.#position + CHUNK * speed * this.#ratio;
    if (zone.filter !== 'off' && this.isHeard) this.#runFilter(time);

    const envelope = this.#envelope;
    const gains = this.#gains;
    const before = envelope.level;
    if (envelope.stage !== 'decay' || this.#holdChunks-- <= 0) envelope.advance(this.#shape, true);
    const hasDied = envelope.stage === 'idle' || (envelope.stage === 'hold' && envelope.level < SILENT);
    this.#isEnding =
      hasDied ||
      this.#position > this.#tape.length + CHUNK * speed + SINC_REACH + (this.shifter?.lookAhead ?? 0) / 2;
    gains[0] = this.age === 0 ? before * this.#smoothed.left : gains[1];
    gains[2] = this.age === 0 ? before * this.#smoothed.right : gains[3];
    gains[1] = envelope.level * this.#smoothed.left;
    gains[3] = envelope.level * this.#smoothed.right;
    this.#used = 0;
    this.age++;
  }

  #followChannel(): void {
    const { zone, key, velocity, channel } = this.strike;
    const { channels, sampleRate, bendRange, vibrato } = this.#settings;
    const state = channels[channel];
    const smoothed = this.#smoothed;
    if (zone.gain !== this.#zoneDecibels) this.#zoneGain = faderToGain((this.#zoneDecibels = zone.gain));
    const share = this.age === 0 ? 1 : Math.min(1, CHUNK / (SMOOTHING * sampleRate));
    const gain = this.#zoneGain * (1 - zone.touch * (1 - velocity * velocity)) * state.gain;
    const pan = clamp(zone.pan + state.pan, -1, 1);
    for (let side = 0; pan !== this.#pan && side < 2; side++) this.#panGains[side] = panGain(pan, side);
    this.#pan = pan;
    const depth = Math.max(state.positionOf(CONTROLLERS.modulation), state.pressure, state.keyPressures[key]);
    smoothed.bend = towards(
      smoothed.bend,
      state.bend * (Number.isNaN(state.bendRange) ? bendRange : state.bendRange),
      share,
    );
    smoothed.vibrato = towards(smoothed.vibrato, depth * vibrato, share);
    smoothed.left = towards(smoothed.left, gain * this.#panGains[0], share);
    smoothed.right = towards(smoothed.right, gain * this.#panGains[1], share);
  }

  #runFilter(time: Seconds): void {
    const { zone, velocity } = this.strike;
    const swept = zone.sweep * Math.max(0, 1 - (1000 * time) / Math.max(1, zone.sweepTime));
    const ratio = Math.exp((zone.cutoffByVelocity * velocity + swept) * (Math.LN2 / 12));
    const cutoff = Math.min(0.48 * this.#settings.sampleRate, zone.cutoff * ratio);
    this.#filter.set(zone.filter as 'lowpass', cutoff, zone.q, 0);
    for (let side = 0; side < this.#tape.channels; side++) {
      const { address } = this.#sides[side];
      this.#filterStates[side].runAt(address, this.#filter, address, CHUNK);
    }
  }
}

function towards(value: number, target: number, share: number): number {
  return Math.abs(target - value) < 1e-7 ? target : value + share * (target - value);
}
