import { sliceBlock } from '#engine/dsp/blocks.ts';
import type { Block, Frames } from '#engine/quantities.ts';

const SLOT_FRAMES: Frames = 32_768;
const SLOTS = 16;
/** The count of slots that have been filled and emptied, and then the frames in each slot. */
const CELL = { filled: 0, emptied: 1, frames: 2 };

export interface PipeMemory {
  cells: Int32Array;
  slots: Block[];
}

export function allocatePipe(channels: number): PipeMemory {
  const shared = (): Float32Array => new Float32Array(new SharedArrayBuffer(4 * SLOT_FRAMES));
  return {
    cells: new Int32Array(new SharedArrayBuffer(4 * (CELL.frames + SLOTS))),
    slots: Array.from({ length: SLOTS }, () => Array.from({ length: channels }, shared)),
  };
}

function advance(cells: Int32Array, cell: number): void {
  Atomics.add(cells, cell, 1);
  Atomics.notify(cells, cell);
}

/** A wake-up proves nothing: it may be the late call for a step that this thread has seen already. */
function waitWhile(cells: Int32Array, cell: number, count: number): void {
  while (Atomics.load(cells, cell) === count) Atomics.wait(cells, cell, count);
}

/** Blocks the thread while the pipe is full. `beforeEnd` runs, whatever happens, before the reader sees the end. */
export function fillPipe(
  { cells, slots }: PipeMemory,
  blocks: Iterable<Block>,
  beforeEnd: (error?: unknown) => void,
): void {
  let [slot, frames] = [0, 0];
  function send(): void {
    cells[CELL.frames + (slot++ % SLOTS)] = frames;
    frames = 0;
    advance(cells, CELL.filled);
    waitWhile(cells, CELL.emptied, slot - SLOTS);
  }
  try {
    for (const block of blocks)
      for (let done = 0; done < block[0].length;) {
        const part = sliceBlock(block, done, done + SLOT_FRAMES - frames);
        part.forEach((samples, channel) => slots[slot % SLOTS][channel].set(samples, frames));
        done += part[0].length;
        if ((frames += part[0].length) === SLOT_FRAMES) send();
      }
    if (frames > 0) send();
    beforeEnd();
  } catch (error) {
    frames = 0;
    beforeEnd(error);
  }
  send();
}

/** Blocks the thread while the pipe is empty. Each block is valid until the next. */
export function* drainPipe({ cells, slots }: PipeMemory): Generator<Block> {
  for (let slot = 0; ; slot++) {
    waitWhile(cells, CELL.filled, slot);
    const frames = cells[CELL.frames + (slot % SLOTS)];
    if (frames === 0) return;
    yield sliceBlock(slots[slot % SLOTS], 0, frames);
    advance(cells, CELL.emptied);
  }
}
