import { KernelMemory } from './kernel-memory.ts';

/** 192 MB of addresses, of which the system backs only what has been used. */
const FLOATS = 3 * 2 ** 24;
/** Graphs may take this much. The rest is for tables and working space. */
export const LEASED_FLOATS = 2 ** 25;

/** Makes a thing at its first use, since the window imports the engine and may not run WebAssembly. */
export function onFirstUse<Thing>(make: () => Thing): () => Thing {
  let thing: Thing | undefined;
  return () => (thing ??= make());
}

/** The same for each size, of which there should be few, since the thread's memory is never given back. */
export function forEachSize<Thing>(make: (size: number) => Thing): (size: number) => Thing {
  const things = new Map<number, Thing>();
  return (size) => things.get(size) ?? things.set(size, make(size)).get(size)!;
}

/** The memory that signals, tables and working space share, so that a kernel can reach any of them. */
export const threadMemory = onFirstUse(() => new KernelMemory(FLOATS));
