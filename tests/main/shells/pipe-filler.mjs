import { parentPort, workerData } from 'node:worker_threads';
import { tsImport } from 'tsx/esm/api';

/** Wakes the reader for nothing, and then fills the pipe with blocks that hold their own numbers. */

const { fillPipe } = await tsImport('#main/shells/cli/block-pipe.ts', import.meta.url);
const { pipe, slots } = workerData;
const frames = pipe.slots[0][0].length;

parentPort.postMessage('loaded');
for (let woken = 0; woken === 0;) woken = Atomics.notify(pipe.cells, 0);
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
fillPipe(
  pipe,
  Array.from({ length: slots }, (_, index) => [new Float32Array(frames).fill(index)]),
  () => {},
);
