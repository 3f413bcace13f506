import { copyFrames, createBlock } from '#engine/dsp/blocks.ts';
import { smoothStep } from '#engine/dsp/interpolation.ts';
import { CHUNK } from '#engine/dsp/shifting/tape.ts';
import { Vocoder } from '#engine/dsp/shifting/vocoder.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { Zone } from '../declaration.ts';
import { SamplerVoice, type Strike, type VoiceSettings } from './sampler-voice.ts';

export const MAX_SAMPLER_VOICES = 128;
/** Each takes about a megabyte, and those struck together work in the same block. */
const MAX_VOCODER_VOICES = 16;
const STEALING_FADE: Seconds = 0.005;

function isBetterToSteal(voice: SamplerVoice, other: SamplerVoice): boolean {
  return voice.isHeld === other.isHeld ? voice.age > other.age : other.isHeld;
}

/** The voices of a sampler. Past its limit it takes the oldest that has been released, or else the oldest. */
export class VoicePool {
  readonly voices: SamplerVoice[] = [];
  limit = MAX_SAMPLER_VOICES;
  /** Which of every two notes it sounds, where two threads share them. */
  half: 0 | 1 | null = null;
  #starts = 0;
  readonly #settings: VoiceSettings;
  readonly #takeStereo: (frames: Frames) => Block;
  readonly #vocoders: Vocoder[] = [];
  /** A stolen voice plays its fade-out into this at once, and so is free at once. */
  readonly #farewells: Block;
  readonly #farewell: Block;
  #farewellFrames: Frames = 0;

  constructor(settings: VoiceSettings, kernelArray: (floats: number) => Float32Array) {
    this.#takeStereo = (frames) => [kernelArray(frames), kernelArray(frames)];
    this.#settings = settings;
    const frames = Math.ceil(STEALING_FADE * settings.sampleRate);
    [this.#farewells, this.#farewell] = [createBlock(2, frames), this.#takeStereo(frames)];
  }

  get activeCount(): number {
    return this.voices.reduce((count, { isActive }) => count + Number(isActive), 0);
  }

  start(strike: Strike): void {
    while (this.activeCount >= this.limit) this.#stealFrom(() => true);
    const vocoder = strike.zone.transposition === 'vocoder' ? this.#freeVocoder() : null;
    const voice =
      this.voices.find(({ isActive }) => !isActive) ??
      this.voices[this.voices.push(new SamplerVoice(this.#settings, this.#takeStereo(CHUNK))) - 1];
    voice.isHeard = this.half === null || this.#starts++ % 2 === this.half;
    voice.start(strike, strike.zone.transposition === 'picola' ? voice.picola : vocoder);
  }

  /** A zone is the same one if it has kept its place and its sample. */
  followEdits(before: readonly Zone[], after: readonly Zone[]): void {
    if (before.length !== after.length) return;
    for (const voice of this.voices) {
      const index = voice.isActive ? before.indexOf(voice.strike.stored) : -1;
      if (index >= 0 && after[index].sample === before[index].sample) voice.follow(after[index]);
    }
  }

  cut(voice: SamplerVoice): void {
    const [left, right] = this.#farewell;
    const { length } = left;
    voice.addTo(left.fill(0).byteOffset, right.fill(0).byteOffset, length, null);
    voice.isActive = false;
    this.#farewells.forEach((samples, side) => {
      for (let frame = 0; frame < length; frame++)
        samples[frame] += this.#farewell[side][frame] * smoothStep(1 - (frame + 1) / length);
    });
    this.#farewellFrames = length;
  }

  render(out: StereoSignal, frames: Frames, tune: Signal): void {
    const left = out[0].write().fill(0, 0, frames);
    const right = out[1].write().fill(0, 0, frames);
    if (this.#farewellFrames > 0) {
      const count = Math.min(frames, this.#farewellFrames);
      copyFrames(this.#farewells[0], 0, left, 0, count);
      copyFrames(this.#farewells[1], 0, right, 0, count);
      for (const samples of this.#farewells) samples.copyWithin(0, count).fill(0, samples.length - count);
      this.#farewellFrames -= count;
    }
    for (const voice of this.voices)
      if (voice.isActive) voice.addTo(out[0].writeAddress(), out[1].writeAddress(), frames, tune);
  }

  clear(): void {
    for (const voice of this.voices) voice.isActive = false;
    for (const samples of this.#farewells) samples.fill(0);
    this.#farewellFrames = 0;
  }

  #stealFrom(isCandidate: (voice: SamplerVoice) => boolean): void {
    const candidates = this.voices.filter((voice) => voice.isActive && isCandidate(voice));
    this.cut(candidates.reduce((best, voice) => (isBetterToSteal(voice, best) ? voice : best)));
  }

  #freeVocoder(): Vocoder {
    const free = this.#vocoders.find(
      (vocoder) => !this.voices.some(({ isActive, shifter }) => isActive && shifter === vocoder),
    );
    if (free) return free;
    if (this.#vocoders.length < MAX_VOCODER_VOICES)
      this.#vocoders.push(new Vocoder(this.#settings.sampleRate, 2));
    else this.#stealFrom(({ shifter }) => shifter instanceof Vocoder);
    return this.#freeVocoder();
  }
}
