import { closeSync, openSync, readSync, statSync, writeSync } from 'node:fs';
import { InputError } from '#engine/errors.ts';
import { MAX_DOCUMENT_BYTES } from '#engine/limits.ts';
import type { ByteSource } from '#engine/formats/byte-streams.ts';

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Returns the bytes read, which are fewer than asked only at the end of the file. */
export function readAt(descriptor: number, position: number, target: Uint8Array): number {
  let done = 0;
  while (done < target.length) {
    const count = readSync(descriptor, target, done, target.length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** A disk that fills up first takes part of a write, and reports the error only on the next. */
export function writeAt(descriptor: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

export interface OpenFile extends ByteSource {
  close(): void;
}

export function openFile(path: string): OpenFile {
  // Checked before opening, because opening a pipe would block.
  const stats = statSync(path);
  if (!stats.isFile())
    throw new InputError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  const descriptor = openSync(path, 'r');
  return {
    size: stats.size,
    read: (position, target) => readAt(descriptor, position, target),
    close: () => closeSync(descriptor),
  };
}

/** For files that are read whole. One that is too large is refused before any of it is read. */
export function readDocument(path: string, maxBytes: number = MAX_DOCUMENT_BYTES): Uint8Array {
  const file = openFile(path);
  try {
    if (file.size > maxBytes) throw new InputError(`it is larger than the limit of ${maxBytes / 2 ** 20} MB`);
    const bytes = new Uint8Array(file.size);
    return bytes.subarray(0, file.read(0, bytes));
  } finally {
    file.close();
  }
}

/** For the text of a file that `readDocument` is to read, so that nothing is saved that could not be opened. */
export function withinLimit(text: string, maxBytes: number): string {
  if (Buffer.byteLength(text) > maxBytes)
    throw new InputError(`it would be larger than the limit of ${maxBytes / 2 ** 20} MB`);
  return text;
}
