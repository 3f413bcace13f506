import { createBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { LevelMeter } from '#engine/dsp/level-meter.ts';
import { Resampler } from '#engine/dsp/resampler.ts';
import type { Mix } from '#engine/project/document.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { OpenDevice } from '../../api/state.ts';
import { Playback } from './playback.ts';
import type { SharedRun } from './shared-run.ts';
import type { SynthRack } from './synth-rack.ts';

/** What is mixed at a time when the device's rate is not the project's. */
const QUANTUM: Frames = 128;

export function mostFramesMixed(device: OpenDevice): Frames {
  return Math.max(device.blockFrames, QUANTUM);
}

/** Brings the master bus to the device's rate and channels. A new rate or width needs a new feed. */
export class DeviceFeed {
  readonly playback: Playback;
  readonly meter: LevelMeter;
  readonly sampleRate: Hertz;
  readonly #device: OpenDevice;
  readonly #synths: SynthRack;
  readonly #resampler: Resampler | null;
  readonly #resampled: Block;
  readonly #folded: Block;
  /** Mixed, and still inside the resampler. */
  #backlog: Frames = 0;

  constructor(mix: Mix, device: OpenDevice, playedRun: SharedRun, synths: SynthRack) {
    this.#synths = synths;
    this.sampleRate = mix.sampleRate;
    this.playback = new Playback(mix, mostFramesMixed(device), playedRun);
    this.meter = new LevelMeter(mix.outputChannels);
    this.#device = device;
    this.#resampler =
      mix.sampleRate === device.sampleRate
        ? null
        : new Resampler(mix.sampleRate, device.sampleRate, device.channels);
    this.#resampled = createBlock(device.channels, device.blockFrames);
    this.#folded = this.playback.mixer.bus.slice(0, device.channels);
  }

  suits(mix: Mix): boolean {
    return mix.sampleRate === this.sampleRate && mix.outputChannels === this.playback.mixer.bus.length;
  }

  /** The frames of the project that are mixed and not yet heard. */
  framesInFlight(deviceLatency: Seconds): Frames {
    return Math.round(this.#backlog + deviceLatency * this.sampleRate);
  }

  /** The frames of the device that pass before the next frame to be mixed reaches it. */
  get lead(): Frames {
    return Math.round((this.#backlog * this.#device.sampleRate) / this.sampleRate);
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
    const { bus } = this.playback.mixer;
    const position = this.playback.heardPosition(0);
    this.playback.render(frames);
    this.#synths.addTo(bus, frames, position);
    this.meter.add(bus, frames);
    foldChannels(bus, this.#device.channels, frames);
    return this.#folded;
  }
}
