import { closeSync, fsyncSync, openSync } from 'node:fs';
import { PyramidBuilder } from '#engine/project/peaks.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { bytesOf, writeAt } from './file-io.ts';
import { channelPaths, newChannelIds, removeChannels } from './source-files.ts';

class GrowingFile {
  readonly descriptor: number;
  #size = 0;

  constructor(path: string) {
    this.descriptor = openSync(path, 'wx');
  }

  append(floats: Float32Array): void {
    writeAt(this.descriptor, this.#size, bytesOf(floats));
    this.#size += floats.byteLength;
  }
}

/** Stores a new source and its peaks. What has been appended can be read at once, from any thread. */
export class SourceWriter {
  readonly channelIds: string[];
  frames: Frames = 0;
  readonly #folder: string;
  readonly #files: GrowingFile[] = [];
  readonly #channels: { samples: GrowingFile; pyramid: PyramidBuilder }[];

  /** `channels` is a count, or the ids if they had to be known beforehand. */
  constructor(folder: string, channels: number | readonly string[]) {
    this.#folder = folder;
    this.channelIds = typeof channels === 'number' ? newChannelIds(channels) : [...channels];
    try {
      this.#channels = this.channelIds.map((id) => {
        const [samples, ...levels] = channelPaths(folder, id).map((path) => this.#create(path));
        return { samples, pyramid: new PyramidBuilder((level, bins) => levels[level].append(bins)) };
      });
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  append(block: Block): void {
    this.#channels.forEach(({ samples, pyramid }, channel) => {
      samples.append(block[channel]);
      pyramid.add(block[channel]);
    });
    this.frames += block[0].length;
  }

  /** Returns once the source would survive a power cut, so that a project may refer to it. */
  finish(): void {
    for (const { pyramid } of this.#channels) pyramid.flush();
    this.sync();
    this.close();
  }

  sync(): void {
    for (const { descriptor } of this.#files) fsyncSync(descriptor);
  }

  discard(): void {
    this.close();
    removeChannels(this.#folder, this.channelIds);
  }

  #create(path: string): GrowingFile {
    const file = new GrowingFile(path);
    this.#files.push(file);
    return file;
  }

  /** Leaves the files as they are. */
  close(): void {
    for (const { descriptor } of this.#files.splice(0)) closeSync(descriptor);
  }
}
