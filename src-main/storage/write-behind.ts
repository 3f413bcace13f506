import { fdatasync, write } from 'node:fs';
import { promisify } from 'node:util';
import type { ByteSink } from '#engine/formats/byte-streams.ts';
import { writeAt } from './file-io.ts';

const [writeLater, syncLater] = [promisify(write), promisify(fdatasync)];

const PIECE_BYTES = 2 ** 20;
/** Pieces come back only when the event loop turns. With all of them away, writing waits for the system. */
const MAX_PIECES = 32;
const BYTES_PER_SYNC = 2 ** 24;

/** Lets another core hand a large file to the system, and the disk take it, while the next of it is made. */
export class WriteBehind implements ByteSink {
  readonly #descriptor: number;
  readonly #free: Uint8Array[] = [];
  readonly #pending = new Set<Promise<unknown>>();
  /** Over what may still be on its way, so they wait for the end. */
  readonly #rewrites: [position: number, bytes: Uint8Array][] = [];
  #piece: Uint8Array = new Uint8Array(PIECE_BYTES);
  #pieces = 1;
  #start = 0;
  #filled = 0;
  #syncedTo = 0;
  #isSyncing = false;
  #failure: { error: unknown } | null = null;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  write(position: number, bytes: Uint8Array): void {
    if (this.#failure) throw this.#failure.error;
    const earlier = Math.min(bytes.length, Math.max(0, this.#start + this.#filled - position));
    if (earlier > 0) this.#rewrites.push([position, Uint8Array.from(bytes.subarray(0, earlier))]);
    if (position > this.#start + this.#filled) {
      this.#send();
      this.#start = position;
    }
    for (let done = earlier; done < bytes.length;) {
      const part = bytes.subarray(done, done + PIECE_BYTES - this.#filled);
      this.#piece.set(part, this.#filled);
      done += part.length;
      this.#filled += part.length;
      if (this.#filled === PIECE_BYTES) this.#send();
    }
  }

  /** Afterwards the system has all of it. */
  async finish(): Promise<void> {
    writeAt(this.#descriptor, this.#start, this.#piece.subarray(0, this.#filled));
    await this.settle();
    if (this.#failure) throw this.#failure.error;
    for (const [position, bytes] of this.#rewrites) writeAt(this.#descriptor, position, bytes);
  }

  /** The file must stay open until this has resolved. It never rejects. */
  async settle(): Promise<void> {
    await Promise.all(this.#pending);
  }

  #send(): void {
    const [piece, start, length] = [this.#piece, this.#start, this.#filled];
    [this.#start, this.#filled] = [start + length, 0];
    if (this.#free.length === 0 && this.#pieces === MAX_PIECES)
      return writeAt(this.#descriptor, start, piece.subarray(0, length));
    if (this.#free.length === 0) this.#pieces++;
    this.#piece = this.#free.pop() ?? new Uint8Array(PIECE_BYTES);
    this.#watch(
      writeLater(this.#descriptor, piece, 0, length, start).then(({ bytesWritten }) => {
        writeAt(this.#descriptor, start + bytesWritten, piece.subarray(bytesWritten, length));
        this.#free.push(piece);
      }),
    );
    if (this.#isSyncing || start - this.#syncedTo < BYTES_PER_SYNC) return;
    [this.#isSyncing, this.#syncedTo] = [true, start];
    this.#watch(syncLater(this.#descriptor).then(() => (this.#isSyncing = false)));
  }

  #watch(work: Promise<unknown>): void {
    const ended: Promise<unknown> = work
      .catch((error: unknown) => (this.#failure ??= { error }))
      .then(() => this.#pending.delete(ended));
    this.#pending.add(ended);
  }
}
