import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { waveloom } from '../../support/cli.ts';
import { sampled } from '../../support/graphs.ts';
import { hostWith, samplesOf, spanOf, startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, noise } from '../../support/signals.ts';
import { readWav } from '../../support/wav.ts';

const [A, B] = [1, 2].map((seed) => noise(1000, seed));
const FIXTURE = join(import.meta.dirname, '../../../test_data/projects/version-1.waveloom');
const documentOf = ({ host }) => host.state.current.document;
const storedChannels = (path) => readdirSync(join(path, 'sources')).filter((name) => name.endsWith('.f32'));
const invert = (app) =>
  app.call('applyOperation', { id: 'invert', span: spanOf(app, 0, 1000, [0]), values: {}, audio: {} });

async function savedProject() {
  const app = await hostWith({ a: [A], b: [B] });
  const path = join(scratchFolder(), 'Píseň č. 1.waveloom');
  await app.call('saveProjectAs', { path: path.replace('.waveloom', '') });
  return { app, path };
}

async function opened(path) {
  const app = startHost();
  await app.call('openProject', { path, discards: false });
  return app;
}

function snapshotOf(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return [
    statSync(folder).mtimeMs,
    names.map((name) => [name, statSync(join(folder, name)).isFile() && readFileSync(join(folder, name))]),
  ];
}

test('saving names the project, keeps its history, and puts it among the recent ones', async () => {
  const { app, path } = await savedProject();
  expect(documentOf(app)).toMatchObject({ name: 'Píseň č. 1', path, isModified: false });
  await invert(app);
  await expect(app.call('newProject', { discards: false })).rejects.toThrow('Píseň č. 1 has unsaved changes');
  await app.call('saveProject');
  await app.call('undo');
  expect([documentOf(app).isModified, samplesOf(app)[0]]).toEqual([true, [A]]);
  await app.host.close({ discards: true });

  expect(startHost(app.home).host.state.current).toMatchObject({ recent: [{ path }], recoverable: [] });
  expect(readdirSync(path).sort()).toEqual(['project.json', 'sources']);
  expect(storedChannels(path)).toHaveLength(2);
  expect(samplesOf(await opened(path))[0]).toEqual([A.map((sample) => -sample)]);
});

test('save as leaves the old project as it was saved, and never replaces anything', async () => {
  const { app, path } = await savedProject();
  await invert(app);
  const other = join(scratchFolder(), 'Other.waveloom');
  await app.call('saveProjectAs', { path: other });
  await expect(app.call('saveProjectAs', { path })).rejects.toThrow('it already exists');
  expect(samplesOf(await opened(path))).toEqual([[A], [B]]);
  await app.call('undo');
  expect(samplesOf(app)).toEqual([[A], [B]]);
});

test('clean-up keeps what the project, its saved version and the clipboard need', async () => {
  const { app, path } = await savedProject();
  await invert(app);
  await app.call('copy', { span: spanOf(app, 0, 1000, [0]) });
  await invert(app);
  await invert(app);
  expect(storedChannels(path)).toHaveLength(5);
  expect((await app.call('removeUnusedAudio')).bytes).toBeGreaterThanOrEqual(4000);
  expect(storedChannels(path)).toHaveLength(4);
  await app.call('paste', { span: spanOf(app, 0, 1000, [1]), mode: 'insert', times: 1 });
  expect(samplesOf(app)).toEqual([0, 1].map(() => [A.map((sample) => -sample)]));
});

test('a moved project opens, and a missing source is named while the rest plays', async () => {
  const { app, path } = await savedProject();
  const [lostId] = app.project().tracks[0].clips[0].source.channelIds;
  await app.host.close();
  const moved = join(scratchFolder(), 'renamed');
  renameSync(path, moved);
  for (const name of readdirSync(join(moved, 'sources')))
    if (name.includes(lostId) || name.includes('peaks')) rmSync(join(moved, 'sources', name));

  const again = await opened(join(moved, 'project.json'));
  expect(documentOf(again).missingChannelIds).toEqual([lostId]);
  expect(again.notices()).toEqual([expect.stringContaining(`audio is missing or cut short (${lostId}.f32)`)]);
  expect(samplesOf(again)).toEqual([[new Float32Array(1000)], [B]]);
  await again.idle();
  expect(readdirSync(join(moved, 'sources'))).toHaveLength(3);
});

test.each([
  ['"version": 1', '"version": 7', 'it is a version 7 project, from a newer Waveloom'],
  ['"pan": 0', '"pan": 5', 'project.tracks[0].pan: '],
  ['"project": {', '"project" {', 'line 4 is not valid JSON'],
])('with %s as %s it is refused by name and left untouched', async (good, bad, message) => {
  const { app, path } = await savedProject();
  await app.host.close();
  const document = join(path, 'project.json');
  writeFileSync(document, readFileSync(document, 'utf8').replace(good, bad));
  const [before, other] = [snapshotOf(path), await hostWith({ kept: [A] })];
  await expect(other.call('openProject', { path, discards: true })).rejects.toThrow(
    `${document}: ${message}`,
  );
  expect([snapshotOf(path), samplesOf(other)]).toEqual([before, [[A]]]);
});

test('a project that is open cannot be opened elsewhere, but a copy of it can', async () => {
  const { app, path } = await savedProject();
  await expect(opened(path)).rejects.toThrow('it is open in another Waveloom');
  const copy = join(scratchFolder(), 'Copy.waveloom');
  cpSync(path, copy, { recursive: true });
  expect(samplesOf(await opened(copy))).toEqual([[A], [B]]);
  await app.host.close();
  expect(samplesOf(await opened(path))).toEqual([[A], [B]]);
});

test('a version 1 project opens whole, and renders as its fields say', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'old.waveloom');
  cpSync(FIXTURE, path, { recursive: true });
  const app = await opened(path);
  expect(app.project()).toMatchObject(
    JSON.parse(readFileSync(join(FIXTURE, 'project.json'), 'utf8')).project,
  );
  expect(app.notices()).toEqual([]);

  expect(await waveloom(folder, ['render', path, join(folder, 'out.wav')])).toMatchObject({
    code: 0,
    stderr: '',
  });
  // Its one source is a ramp from 0 to 1 in 100 samples.
  const heard = (frame) =>
    frame < 10 ? 0 : ((frame + 10) / 100) * Math.min(1, (frame - 9.5) / 20) * 10 ** ((-6 - 2 - 3 - 1) / 20);
  expect(
    distance(readWav(join(folder, 'out.wav')).channels, [
      sampled(70, (_, frame) => heard(frame)),
      new Float32Array(70),
    ]),
  ).toBeLessThan(1e-6);
  expect(existsSync(join(path, 'journal'))).toBe(false);
});
