import { mkdirSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binsOfSamples } from '#engine/project/peaks.ts';
import { startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { noise } from '../../support/signals.ts';
import { wavHeader, writeWav } from '../../support/wav.ts';

const short = noise(5000, 1);

test('a folder comes in by name and by content, and a bad file is named while the rest go on', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'more'));
  writeWav(join(folder, 'take 10.wav'), [short]);
  writeWav(join(folder, 'take 2.mp3'), [noise(900_000, 2)]);
  writeWav(join(folder, 'more', '声 <b>.wav'), [short]);
  writeFileSync(join(folder, 'notes.wav'), 'Buy strings');
  writeFileSync(join(folder, '.DS_Store'), 'hidden');

  const { host, project, notices } = startHost();
  await host.importer.importPaths([folder, join(folder, 'absent.wav')]);
  expect(project().tracks.map(({ name }) => name)).toEqual(['声 <b>', 'take 2', 'take 10']);
  expect(notices().sort()).toEqual([
    'error: absent.wav: there is no such file or folder',
    expect.stringMatching(/^error: notes\.wav: it is not an audio file/),
  ]);
});

test('a cut-off file gives what is there, with a warning', async () => {
  const path = writeWav(join(scratchFolder(), 'cut.wav'), [short]);
  truncateSync(path, statSync(path).size - 4001);
  const { host, project, notices } = startHost();
  await host.importer.importPaths([path]);
  expect(project().tracks[0].clips[0].frames).toBe(3999);
  expect(notices()).toEqual([expect.stringMatching(/^warning: cut\.wav: .*cut off/)]);
});

test('audio shows while it loads, and a cancel leaves nothing behind', async () => {
  const path = join(scratchFolder(), 'long.wav');
  writeFileSync(path, wavHeader(1, 2 ** 29, 48_000));
  truncateSync(path, 44 + 2 ** 31);
  const { host, call, project, notices } = startHost();
  const done = host.importer.importPaths([path]);
  await host.state.until(({ arrivals }) => arrivals[0]?.frames > 20_000);

  const [{ jobId, channelIds, expectedFrames }] = host.state.current.arrivals;
  expect(expectedFrames).toBe(2 ** 29);
  expect((await call('peakTile', { channelId: channelIds[0], level: 4, index: 0 })).length).toBeGreaterThan(
    0,
  );
  await call('cancelJob', { jobId });
  await done;
  expect([
    project().tracks,
    host.state.current.arrivals,
    notices(),
    readdirSync(host.session.folder.sources),
  ]).toEqual([[], [], [], []]);
});

test('peak tiles of every level have the extremes of the samples', async () => {
  const samples = noise(300_000, 3);
  const { host, call, project } = startHost();
  await host.importer.importPaths([writeWav(join(scratchFolder(), 'noise.wav'), [samples])]);
  const [channelId] = project().tracks[0].clips[0].source.channelIds;
  const extremes = (bins) => Array.from(bins).filter((_, at) => at % 3 !== 2);

  for (const [level, index] of [
    [0, 5],
    [3, 4],
    [4, 1],
    [6, 0],
    [8, 0],
  ]) {
    const tile = new Float32Array(new Uint8Array(await call('peakTile', { channelId, level, index })).buffer);
    const span = 1024 * 4 ** level;
    expect(extremes(tile)).toEqual(
      extremes(binsOfSamples(samples.subarray(index * span, (index + 1) * span), 4 ** level)),
    );
  }
});
