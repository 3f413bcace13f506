import { Adsr, type AdsrShape } from '#engine/dsp/adsr.ts';
import { createBlock } from '#engine/dsp/blocks.ts';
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
  readonly #chunk: Block = createBlock(2, CHUNK);
  /** For each side, at the start and the end of the chunk. */
  readonly #gains = new Float64Array(4);
  readonly #smoothed = { bend: 0, vibrato: 0, left: 0, right: 0 };
  #used: Frames = CHUNK;
  #position = 0;
  #tune = 0;
  #holdChunks = 0;
  #isEnding = false;

  constructor(settings: VoiceSettings) {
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

  addTo(left: Float32Array, right: Float32Array, frames: Frames, tune: Signal | null): void {
    const gains = this.#gains;
    for (let done = 0; done < frames && this.isActive;) {
      if (this.#used === CHUNK) this.#renderChunk((this.#tune = tune?.at(done) ?? this.#tune));
      const used = this.#used;
      const count = Math.min(frames - done, CHUNK - used);
      const leftIn = this.#chunk[0];
      const rightIn = this.#chunk[this.#tape.channels - 1];
      const leftStep = (gains[1] - gains[0]) / CHUNK;
      const rightStep = (gains[3] - gains[2]) / CHUNK;
      let leftGain = gains[0] + used * leftStep;
      let rightGain = gains[2] + used * rightStep;
      for (let frame = 0; frame < count; frame++) {
        left[done + frame] += leftIn[used + frame] * (leftGain += leftStep);
        right[done + frame] += rightIn[used + frame] * (rightGain += rightStep);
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
    if (this.shifter)
      this.shifter.render(this.#chunk, CHUNK, speed * semitonesToRatio(clamp(semitones, -48, 48)), speed);
    else
      sincReader().read(
        this.#tape,
        this.#position,
        speed * semitonesToRatio(semitones),
        this.#chunk,
        0,
        CHUNK,
      );
    this.#position = this.shifter?.position ?? this.#position + CHUNK * speed * semitonesToRatio(semitones);
    if (zone.filter !== 'off') this.#runFilter(time);

    const [envelope, gains] = [this.#envelope, this.#gains];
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
    const [state, smoothed] = [channels[channel], this.#smoothed];
    const share = this.age === 0 ? 1 : Math.min(1, CHUNK / (SMOOTHING * sampleRate));
    const gain = faderToGain(zone.gain) * (1 - zone.touch * (1 - velocity * velocity)) * state.gain;
    const pan = clamp(zone.pan + state.pan, -1, 1);
    const depth = Math.max(state.positionOf(CONTROLLERS.modulation), state.pressure, state.keyPressures[key]);
    smoothed.bend = towards(
      smoothed.bend,
      state.bend * (Number.isNaN(state.bendRange) ? bendRange : state.bendRange),
      share,
    );
    smoothed.vibrato = towards(smoothed.vibrato, depth * vibrato, share);
    smoothed.left = towards(smoothed.left, gain * panGain(pan, 0), share);
    smoothed.right = towards(smoothed.right, gain * panGain(pan, 1), share);
  }

  #runFilter(time: Seconds): void {
    const { zone, velocity } = this.strike;
    const swept = zone.sweep * Math.max(0, 1 - (1000 * time) / Math.max(1, zone.sweepTime));
    const cutoff = Math.min(
      0.48 * this.#settings.sampleRate,
      zone.cutoff * semitonesToRatio(zone.cutoffByVelocity * velocity + swept),
    );
    this.#filter.set(zone.filter as 'lowpass', cutoff, zone.q, 0);
    for (let side = 0; side < this.#tape.channels; side++)
      this.#filterStates[side].runSamples(this.#chunk[side], this.#filter, this.#chunk[side], CHUNK);
  }
}

function towards(value: number, target: number, share: number): number {
  return Math.abs(target - value) < 1e-7 ? target : value + share * (target - value);
}
