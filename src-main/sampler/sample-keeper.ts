import { checkInstrumentBytes } from '#engine/formats/instruments/sampler-sounds.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { storeSounds } from '../storage/embedded-sounds.ts';
import { newChannelIds, removeChannels } from '../storage/source-files.ts';

/** Takes the samples of an instrument as they are read: into a project's folder, or with none into memory. */
export class SampleKeeper {
  readonly inMemory = new Map<string, Float32Array>();
  readonly #sourceFolder: string | null;
  readonly #stored: string[] = [];
  #bytes = 0;

  constructor(sourceFolder: string | null) {
    this.#sourceFolder = sourceFolder;
  }

  /** Returns the value for a zone's sample. */
  keep(name: string, sampleRate: Hertz, channels: Block): string {
    checkInstrumentBytes((this.#bytes += channels.length * channels[0].byteLength));
    const channelIds = newChannelIds(channels.length);
    const byId = new Map(channelIds.map((id, side) => [id, channels[side]]));
    this.#stored.push(...channelIds);
    if (this.#sourceFolder === null) for (const [id, samples] of byId) this.inMemory.set(id, samples);
    else storeSounds(byId, this.#sourceFolder);
    return referenceTo({ name, sampleRate, frames: channels[0].length, channelIds });
  }

  /** Leaves nothing in the folder if the reading fails or is cancelled. */
  async during<Result>(read: () => Promise<Result>): Promise<Result> {
    try {
      return await read();
    } catch (error) {
      if (this.#sourceFolder !== null) removeChannels(this.#sourceFolder, this.#stored);
      throw error;
    }
  }
}
