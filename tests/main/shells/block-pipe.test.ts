import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { allocatePipe, drainPipe } from '#main/shells/cli/block-pipe.ts';

test('a thread that is woken for nothing neither ends the stream nor overwrites it', async () => {
  const [pipe, slots] = [allocatePipe(1), 20];
  const filler = new Worker(join(import.meta.dirname, 'pipe-filler.mjs'), { workerData: { pipe, slots } });
  await once(filler, 'message');
  const heard = [];
  for (const [samples] of drainPipe(pipe)) {
    if (heard.length === 0) {
      for (let woken = 0; woken === 0;) woken = Atomics.notify(pipe.cells, 1);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
    heard.push(samples[0]);
  }
  await filler.terminate();
  expect(heard).toEqual(Array.from({ length: slots }, (_, index) => index));
});
