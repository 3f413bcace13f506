import type { ByteSource } from '#engine/formats/byte-streams.ts';

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read(position, target) {
      const part = bytes.subarray(position, position + target.length);
      target.set(part);
      return part.length;
    },
  };
}

/** For small files, of which a parser may not ask for much more than they hold, whatever their headers say. */
export function guardedSource(bytes: Uint8Array): ByteSource {
  const source = memorySource(bytes);
  return {
    size: source.size,
    read(position, target) {
      if (target.length >= 2 ** 22) throw new Error(`a buffer of ${target.length} bytes`);
      return source.read(position, target);
    },
  };
}
