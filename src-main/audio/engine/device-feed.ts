import { createBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { LevelMeter } from '#engine/dsp/level-meter.ts';
import { LoudnessMeter } from '#engine/dsp/loudness/loudness-meter.ts';
import { Resampler } from '#engine/dsp/resampler.ts';
import type { Mix } from '#engine/project/document.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { OpenDevice } from '../../api/state.ts';
import type { MasterBus } from './master-bus.ts';

/** What is mixed at a time when the device's rate is not the project's. */
const QUANTUM: Frames = 128;

export function mostFramesMixed(device: OpenDevice): Frames {
  return Math.max(device.blockFrames, QUANTUM);
}

/** Brings the master bus to the device's rate and channels. A new rate or width needs a new feed. */
export class DeviceFeed {
  readonly bus: MasterBus;
  readonly meter: LevelMeter;
  readonly loudness: LoudnessMeter;
  readonly sampleRate: Hertz;
  readonly #device: OpenDevice;

  readonly #resampler: Resampler | null;
  readonly #resampled: Block;
  readonly #folded: Block;
  /** Mixed, and still inside the resampler. */
  #backlog: Frames = 0;

  constructor(mix: Mix, device: OpenDevice, bus: MasterBus) {
    this.bus = bus;
    this.sampleRate = mix.sampleRate;

    this.meter = new LevelMeter(mix.outputChannels);
    this.loudness = new LoudnessMeter(mix.sampleRate, mix.outputChannels);
    this.#device = device;
    this.#resampler =
      mix.sampleRate === device.sampleRate
        ? null
        : new Resampler(mix.sampleRate, device.sampleRate, device.channels);
    this.#resampled = createBlock(device.channels, device.blockFrames);
    this.#folded = bus.block.slice(0, device.channels);
  }

  suits(mix: Mix): boolean {
    return mix.sampleRate === this.sampleRate && mix.outputChannels === this.bus.block.length;
  }

  /** The frames of the project that are mixed and not yet heard. */
  framesInFlight(deviceLatency: Seconds): Frames {
    return Math.round(this.#backlog + deviceLatency * this.sampleRate) + this.bus.mixer.latency;
  }

  /** The frames of the device that pass before the next frame of the tracks reaches it. */
  get lead(): Frames {
    const { mixer, playback } = this.bus;
    return Math.round(
      ((this.#backlog + mixer.latency + playback.countIn) * this.#device.sampleRate) / this.sampleRate,
    );
  }

  nextBlock(): Block {
    const { blockFrames, sampleRate } = this.#device;
    if (!this.#resampler) return this.#mix(blockFrames);

    while (this.#resampler.framesNeededFor(blockFrames) > 0) {
      this.#resampler.write(this.#mix(QUANTUM), QUANTUM);
      this.#backlog += QUANTUM;
    }
    this.#resampler.read(this.#resampled, blockFrames);
    this.#backlog -= (blockFrames * this.sampleRate) / sampleRate;
    return this.#resampled;
  }

  #mix(frames: Frames): Block {
    const { block } = this.bus;
    this.bus.render(frames);
    this.meter.add(block, frames);
    this.loudness.add(block, frames);
    foldChannels(block, this.#device.channels, frames);
    return this.#folded;
  }
}
