import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ProjectFolder } from '#main/storage/project-folder.ts';
import { FileError } from '#main/describe-error.ts';
import { newChannelIds, samplesPath } from '#main/storage/source-files.ts';
import { beginTake } from '#main/storage/takes.ts';
import { waveloom } from '../../support/cli.ts';
import { hostWith, samplesOf, spanOf, startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { noise } from '../../support/signals.ts';

const [A, B] = [1, 2].map((seed) => noise(1000, seed));
const newPath = () => join(scratchFolder(), 'Song.waveloom');
const lockIn = (path) =>
  join(
    path,
    fs.readdirSync(path).find((name) => name.startsWith('lock-')),
  );
const open = (app, path) => app.call('openProject', { path, discards: false });
const generate = (app, duration) =>
  app.call('applyOperation', {
    id: 'generate-noise',
    span: spanOf(app, 0, 0),
    values: { duration },
    audio: {},
  });

async function savedAt(path) {
  const app = await hostWith({ a: [A] });
  await app.call('saveProjectAs', { path });
  return app;
}

/** What a recording leaves on the disk until the project has it. */
function leaveTake({ host }) {
  const { sources } = host.session.folder;
  const take = { name: 'Take', channelIds: newChannelIds(1), sampleRate: 48_000, frames: 0, at: 0, cues: [] };
  beginTake(sources, take);
  fs.writeFileSync(samplesPath(sources, take.channelIds[0]), B);
  return take;
}

test('a folder that merely has a file named journal is no project, and is left alone', async () => {
  const [app, folder] = [startHost(), scratchFolder()];
  fs.writeFileSync(join(folder, 'journal'), 'Dear diary');
  const outcome = await open(app, folder).catch(({ message }) => message);
  await app.host.close();
  expect(fs.readdirSync(folder)).toEqual(['journal']);
  expect(outcome).toContain('project.json: there is no such file');
});

test.each([
  ['saved before', true, (text) => `damage ${text}`],
  ['untitled', false, (text) => `damage ${text}`],
  ['with a single line', true, (text) => text.slice(0, 100)],
])('the audio of a damaged journal outlives closing (%s)', async (_, isSaved, damage) => {
  const first = isSaved ? await savedAt(newPath()) : await hostWith({ a: [A] });
  await generate(first, 10);
  const { path, sources } = first.host.session.folder;
  await first.host.close();
  const [journal, audio] = [join(path, 'journal'), fs.readdirSync(sources)];
  fs.writeFileSync(journal, damage(fs.readFileSync(journal, 'utf8')));

  const second = startHost(first.home);
  await open(second, path);
  await second.host.close();
  fs.utimesSync(path, 0, 0);
  expect(startHost(first.home).host.state.current.recoverable).toEqual([]);
  expect(fs.readdirSync(sources)).toEqual(audio);
  expect(second.notices()).toEqual([expect.stringContaining('journal: it is damaged')]);
});

test('save as takes along a recording that the project could not yet add', async () => {
  const app = await hostWith({ a: [A] });
  leaveTake(app);
  await app.call('saveProjectAs', { path: newPath() });
  expect(samplesOf(app)).toEqual([[A], [B]]);
});

test('save as gives way to a recording that begins while it copies', async () => {
  const [app, path] = [await hostWith({ a: [A] }), newPath()];
  const { state, session } = app.host;
  const { sources } = session.folder;
  const saving = app.call('saveProjectAs', { path });
  await state.until(({ jobs }) => jobs.length > 0);
  state.set({ take: leaveTake(app) });
  await expect(saving).rejects.toThrow('Stop recording first');
  expect([fs.existsSync(path), session.folder.sources]).toEqual([false, sources]);
  state.set({ take: null });
});

test('save as refuses a place anywhere within a project, even the untitled one', async () => {
  const app = await hostWith({ a: [A] });
  for (const within of [
    app.host.session.folder.path,
    (await savedAt(newPath())).host.session.folder.sources,
  ]) {
    await expect(app.call('saveProjectAs', { path: join(within, 'Inner') })).rejects.toThrow(
      'inside another project',
    );
  }
});

test('save as tells of audio that has gone since the project was opened', async () => {
  const app = await hostWith({ a: [A] });
  const { channelIds } = app.project().tracks[0].clips[0].source;
  fs.rmSync(samplesPath(app.host.session.folder.sources, channelIds[0]));
  await app.call('saveProjectAs', { path: newPath() });
  expect(app.host.state.current.document.missingChannelIds).toEqual(channelIds);
  expect(app.notices()).toEqual([expect.stringContaining('audio is missing')]);
});

test('an instance whose lock was taken over writes and removes nothing, and can save elsewhere', async () => {
  const path = newPath();
  const sleeper = await savedAt(path);
  fs.rmSync(lockIn(path));
  const other = startHost();
  await open(other, path);
  await generate(other, 10);
  const heard = samplesOf(other);

  const edit = { type: 'setMaster', changes: { masterGainDb: -1 } };
  for (const [command, args] of [['edit', { edit }], ['saveProject'], ['removeUnusedAudio']])
    await expect(sleeper.call(command, args)).rejects.toThrow('opened by another Waveloom');
  await sleeper.call('saveProjectAs', { path: newPath() });
  expect([samplesOf(sleeper), samplesOf(other)]).toEqual([[[A]], heard]);
  expect(fs.existsSync(join(path, 'journal'))).toBe(true);
});

test.runIf(process.platform === 'linux')(
  'a lock is void once another program has its process id',
  async () => {
    const path = newPath();
    const first = await savedAt(path);
    const lock = lockIn(path);
    const holder = JSON.parse(fs.readFileSync(lock, 'utf8'));
    await first.host.close();
    const stranger = spawn('sleep', ['60']);
    onTestFinished(() => void stranger.kill());
    await once(stranger, 'spawn');
    fs.writeFileSync(lock, JSON.stringify({ ...holder, pid: stranger.pid }));

    const second = startHost();
    await open(second, path);
    expect(samplesOf(second)).toEqual([[A]]);
  },
);

test('a clean-up that is cancelled while it waits keeps the history', async () => {
  const app = await hostWith({ a: [A] });
  const { state } = app.host;
  const { history } = state.current;
  const calls = [generate(app, 3_600_000), app.call('removeUnusedAudio')];
  await state.until(({ jobs }) => jobs.length === 2);
  for (const { id } of state.current.jobs.toReversed()) await app.call('cancelJob', { jobId: id });
  await Promise.all(calls);
  expect(state.current.history).toEqual(history);
});

test('opening removes what a save that was killed left behind', async () => {
  const path = newPath();
  await (await savedAt(path)).host.close();
  const leftover = join(path, '.waveloom-0123456789ab.part');
  fs.writeFileSync(leftover, '{');
  await open(startHost(), path);
  expect(fs.existsSync(leftover)).toBe(false);
});

test('a source that is cut short is told of by a render and by an operation', async () => {
  const path = newPath();
  const app = await savedAt(path);
  const [channelId] = app.project().tracks[0].clips[0].source.channelIds;
  fs.truncateSync(samplesPath(join(path, 'sources'), channelId), 2000);
  const { stderr } = await waveloom(app.home, ['render', path, join(scratchFolder(), 'out.wav')]);
  expect(stderr).toContain('some of its audio is missing');
  await app.call('applyOperation', { id: 'invert', span: spanOf(app, 0, 1000), values: {}, audio: {} });
  expect(app.notices()).toEqual([expect.stringContaining('some of its audio is missing')]);
});

test('the copy of a project on a disk that has become read-only has its unsaved changes', async () => {
  const path = newPath();
  const first = await savedAt(path);
  await generate(first, 10);
  const heard = samplesOf(first);
  await first.host.close();

  // A FAKE of the disk, since no mode keeps a test that runs as root from writing.
  const opening = vi.spyOn(ProjectFolder, 'open').mockImplementation(() => {
    throw new FileError(path, Object.assign(new Error(), { code: 'EROFS' }));
  });
  onTestFinished(() => opening.mockRestore());
  const second = startHost();
  await open(second, path);
  expect(second.notices()).toEqual([expect.stringContaining('an untitled copy')]);
  expect(samplesOf(second)).toEqual(heard);
  expect(heard).not.toEqual([[A]]);
});

test('a project is not left while notes are recorded, and a job that leaving cancels is named', async () => {
  const { host, call, notices } = startHost();
  host.state.set({ notesGoTo: 'track-1' });
  const refusal = await call('newProject', { discards: true }).catch(({ message }) => message);
  host.state.set({ notesGoTo: null });
  expect(refusal).toBe('Stop recording first');

  void host.jobs.start('Exporting mix.wav', ({ signal }) => once(signal, 'abort').then(() => undefined));
  await call('newProject', { discards: false });
  expect(notices()).toEqual(['warning: Leaving the project cancelled "Exporting mix.wav"']);
});

test('a preset is not deleted when the step that would bring it back cannot be kept', async () => {
  const app = await hostWith({ a: [A] });
  const stripId = app.project().tracks[0].id;
  await app.call('editEffects', { stripId, edit: { type: 'append', unit: 'filter', isParallel: false } });
  await app.call('savePreset', { stripId, name: 'Mine', category: 'Own' });
  const [{ path }] = app.host.state.current.ownPresets;
  const text = fs.readFileSync(path, 'utf8');
  fs.rmSync(lockIn(app.host.session.folder.path));
  await expect(app.call('deletePreset', { name: 'Mine' })).rejects.toThrow('it has been moved');
  expect(fs.readFileSync(path, 'utf8')).toBe(text);
});
