import { closeSync, openSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import { applyEffects } from '#engine/graph/apply-effects.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import { encodeDiagram } from '#engine/graph/diagram-format.ts';
import { soleEffect } from '#engine/graph/effect-graph.ts';
import { renderGraph } from '#engine/graph/render-graph.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { WriteBehind } from '#main/storage/write-behind.ts';
import { waveloom } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { concatenate, distance, noise } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

/** Inputs here are just long enough for a second thread to be used. */

const tempo = { bpm: 120, beatUnit: 4 };

async function processedWithCutEnd(channels, ...flags) {
  const home = scratchFolder();
  const [input, output] = [writeWav(join(home, 'in.wav'), channels), join(home, 'out.wav')];
  truncateSync(input, 44 + 4 * channels.length * (channels[0].length - 1));
  const { stderr } = await waveloom(home, ['process', input, output, ...flags]);
  expect(stderr).toBe(`waveloom: warning: ${input}: it is cut off, so its end is missing\n`);
  return [readWav(output).channels, channels.map((samples) => samples.subarray(0, -1))];
}

test('a long file is resampled to the bit as by one thread', async () => {
  const [result, input] = await processedWithCutEnd(
    [1, 2, 3].map((seed) => noise(1_400_000, seed, 0.3)),
    '--rate',
    44_100,
  );
  expect(distance(result, concatenate(resampleBlocks([input], 48_000, 44_100, 3)))).toBe(0);
});

test('a chain of effects, joined where it can be, gives what one thread does stage by stage', async () => {
  const types = ['compressor', 'delay', 'filter', 'tremolo'];
  const flags = types.flatMap((type) => ['--fx', type]);
  const [result, input] = await processedWithCutEnd([noise(4_200_000, 1, 0.2)], ...flags);
  const run = {
    sounds: new SoundShelf(48_000),
    tempo,
    position: 0,
    ringsOut: true,
    warn: expect.unreachable,
  };
  const through = (sound, type) =>
    concatenate(applyEffects([sound], { ...run, channels: sound.length, graph: soleEffect(type, {}) }));
  expect(distance(result, types.reduce(through, input))).toBeLessThan(1e-7);
});

test('a large diagram gives what one thread does', async () => {
  const graph = buildGraph((it) =>
    it.add('output', {
      in: Array.from({ length: 80 }, (_, index) =>
        it.add('sine', { amplitude: 0.01, frequency: 100 + index }),
      ),
    }),
  );
  const home = scratchFolder();
  const [path, output] = [join(home, 'it.wldiagram'), join(home, 'out.wav')];
  writeFileSync(path, encodeDiagram({ ...graph, bpm: 120, sounds: {} }));
  await waveloom(home, ['render', path, output, '--seconds', 30]);
  const whole = renderGraph(
    { graph, sampleRate: 48_000, frames: 30 * 48_000, tempo, events: [] },
    expect.unreachable,
  );
  expect(distance(readWav(output).channels, concatenate(whole))).toBeLessThan(1e-6);
});

test('writing behind keeps the order of appends, gaps and rewrites, and reports a failure', async () => {
  const path = join(scratchFolder(), 'file');
  const [descriptor, expected] = [openSync(path, 'w'), Buffer.alloc(40e6)];
  const sink = new WriteBehind(descriptor);
  const writes = [
    [0, 38e6],
    [5, 10],
    [38e6 - 3, 9],
    [39e6, 1e6],
    [7, 2e6],
  ];
  writes.forEach(([position, length], index) => {
    const bytes = Buffer.alloc(length, `piece ${index}`);
    expected.set(bytes, position);
    sink.write(position, bytes);
    bytes.fill(0);
  });
  await sink.finish();
  closeSync(descriptor);
  expect(readFileSync(path).equals(expected)).toBe(true);

  const readOnly = openSync(path, 'r');
  const refused = new WriteBehind(readOnly);
  refused.write(0, Buffer.alloc(2 ** 20));
  await expect(refused.finish()).rejects.toThrow('EBADF');
  closeSync(readOnly);
});
