import { messageOf } from '#engine/errors.ts';
import type { Graph } from '#engine/graph/document.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Hertz } from '#engine/quantities.ts';
import { FileSampleStore } from '../../storage/file-sample-store.ts';

/** What the render thread's shelf needs to hold the same as the supply's. */
export interface SoundDelivery {
  sampleRate: Hertz;
  keys: string[];
  added: Map<string, Float32Array[]>;
}

function shared(samples: Float32Array): Float32Array {
  const copy = new Float32Array(new SharedArrayBuffer(samples.byteLength));
  copy.set(samples);
  return copy;
}

/** Reads and prepares the sounds that running graphs use, into memory that the render thread shares. */
export class SoundSupply {
  readonly #graphs = new Map<string, readonly Graph[]>();
  readonly #deliver: (delivery: SoundDelivery) => void;
  readonly #store: SampleStore;
  #files = new FileSampleStore('');
  #shelf: SoundShelf | undefined;

  constructor(deliver: (delivery: SoundDelivery) => void, warn: (text: string) => void) {
    this.#deliver = deliver;
    this.#store = {
      read: (channelId, start, target) => {
        try {
          this.#files.read(channelId, start, target);
        } catch (error) {
          warn(messageOf(error));
        }
      },
    };
  }

  /** It takes effect with the next `supply`. */
  follow(sampleRate: Hertz, folders: [string, string]): void {
    this.#files = new FileSampleStore(...folders);
    if (sampleRate !== this.#shelf?.sampleRate) this.#shelf = new SoundShelf(sampleRate, this.#store);
  }

  /** These are now all the graphs of one `user`. */
  supply(user: string, graphs: readonly Graph[]): void {
    const shelf = this.#shelf;
    this.#graphs.set(user, graphs);
    if (!shelf) return;
    const before = new Set(shelf.entries.keys());
    shelf.stockFor([...this.#graphs.values()].flat());
    this.#files.close();
    const added = new Map(
      [...shelf.entries].flatMap(([key, arrays]) =>
        before.has(key) ? [] : [[key, arrays.map(shared)] as const],
      ),
    );
    for (const [key, arrays] of added) shelf.entries.set(key, arrays);
    if (added.size > 0 || shelf.entries.size !== before.size)
      this.#deliver({ sampleRate: shelf.sampleRate, keys: [...shelf.entries.keys()], added });
  }
}
