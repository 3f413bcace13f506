import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { waveloom } from '../../support/cli.ts';
import { impulse, spikesIn, throughGraph } from '../../support/effects.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, noise, scaled } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const PRESET_FILE = join(import.meta.dirname, '../../../test_data/presets/version-1.wleffects');
const sound = noise(5000, 1, 0.3);

async function processed(input, ...flags) {
  const folder = scratchFolder();
  const output = join(folder, 'out.wav');
  const { code, stderr } = await waveloom(join(folder, 'home'), [
    'process',
    writeWav(join(folder, 'in.wav'), [input]),
    output,
    ...flags,
  ]);
  return code === 0 ? readWav(output).channels : stderr;
}

test('effects and operations mix in one chain, which widens mono, rings out and has no latency', async () => {
  const sides = await processed(
    impulse(100, 10),
    '--fx',
    'gain:gain=-20',
    '--fx',
    'limiter',
    '--fx',
    'Delay:MODE=slapback,time=10ms,timeright=0,02s,mix=1',
    '--fx',
    'invert',
  );
  expect(sides.map((side) => spikesIn(side))).toEqual([[[490, -0.1]], [[970, -0.1]]]);
});

test('a response comes from a file', async () => {
  const response = writeWav(join(scratchFolder(), 'My room, 1.wav'), [Float32Array.of(0, 0, 0.5)]);
  const [left] = await processed(
    impulse(10),
    '--fx',
    `convolution:impulse=${response},normalize=off,mix=1,predelay=0`,
  );
  expect(spikesIn(left)).toEqual([[2, 0.5]]);
});

test('a preset is taken by name or from a file', async () => {
  expect(
    distance(
      await processed(sound, '--preset', 'lead VOCAL'),
      throughGraph(buildGraph(findPreset('effect', 'Lead vocal').build), [sound], { ringsOut: true }),
    ),
  ).toBe(0);
  expect(distance([(await processed(sound, '--preset', PRESET_FILE))[0]], [scaled(sound, 0.5)])).toBeLessThan(
    1e-7,
  );
});

test.each([
  [['--preset', 'Nope'], '--preset Nope: there is no such file or effect preset'],
  [['--fx', 'reverb:decay=99'], 'decay must be a number from 0.2 to 30 s'],
  [['--fx', 'convolution:impulse=nope.wav'], 'nope.wav'],
])('%s is refused', async (flags, message) => {
  expect(await processed(sound, ...flags)).toContain(message);
});

test('the stored project of version 1 with effects and lanes sounds as it did', async () => {
  const [project, folder] = [
    join(import.meta.dirname, '../../../test_data/projects/version-1-effects.waveloom'),
    scratchFolder(),
  ];
  await waveloom(join(folder, 'home'), ['render', project, join(folder, 'out.wav')]);
  const source = new Float32Array(
    new Uint8Array(readFileSync(join(project, 'sources/00000000000000a1.f32'))).buffer,
  );
  const wanted = source.map((sample, frame) => 0.1 * sample * (1 - frame / 100));
  expect(distance(readWav(join(folder, 'out.wav')).channels, [wanted, wanted])).toBeLessThan(1e-7);
});
