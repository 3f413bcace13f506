import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replayJournal } from '#main/storage/journal.ts';
import { hostWith, samplesOf, spanOf, startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { noise } from '../../support/signals.ts';

const A = noise(1000, 1);

/** A project with three unsaved edits, its journal, and the version after each line of that. */
async function editedProject(isSaved) {
  const app = await hostWith({ a: [A] });
  if (isSaved) await app.call('saveProjectAs', { path: join(scratchFolder(), 'Song.waveloom') });
  const versions = isSaved ? [] : [app.project()];
  const edits = [
    { type: 'delete', span: spanOf(app, 0, 100), closesGap: true },
    { type: 'addMarker', marker: { name: 'ž\n"♪"', start: 5, frames: 0 } },
    { type: 'setMaster', changes: { masterGainDb: -3 } },
  ];
  for (const edit of edits) {
    await app.call('edit', { edit });
    versions.push(app.project());
  }
  const { path } = app.host.session.folder;
  await app.host.close();
  return { home: app.home, path, journal: join(path, 'journal'), versions };
}

test.each([
  [false, 'Untitled'],
  [true, 'Song'],
])('unsaved work is offered at the next start (saved before: %s)', async (isSaved, name) => {
  const { home, path, versions } = await editedProject(isSaved);
  const app = startHost(home);
  expect(app.host.state.current.recoverable).toMatchObject([{ name, path }]);
  await app.call('openProject', { path, discards: false });
  expect([app.project(), samplesOf(app)]).toEqual([versions.at(-1), [[A.subarray(100)]]]);
  expect(app.host.state.current).toMatchObject({ recoverable: [], document: { isModified: true } });
});

test('discarding it leaves the saved version, or nothing', async () => {
  for (const isSaved of [true, false]) {
    const { home, path, journal } = await editedProject(isSaved);
    const app = startHost(home);
    await app.call('discardRecoverable', { path });
    expect([app.host.state.current.recoverable, existsSync(journal), existsSync(path)]).toEqual([
      [],
      false,
      isSaved,
    ]);
  }
});

test('a journal that is torn at any byte gives all the edits before the tear', async () => {
  const { journal, versions } = await editedProject(false);
  const bytes = readFileSync(journal);
  const lineEnds = [...bytes.keys()].filter((at) => bytes[at] === 0x0a);
  expect(lineEnds).toHaveLength(versions.length);
  for (let length = bytes.length; length >= 0; length--) {
    truncateSync(journal, length);
    const whole = lineEnds.filter((end) => end <= length).length;
    expect(replayJournal(journal)).toEqual({ project: versions[whole - 1] ?? null, hasLostLines: false });
  }
});

test('damage in the middle is told of, and the journal is kept aside', async () => {
  const { home, path, journal, versions } = await editedProject(true);
  writeFileSync(journal, readFileSync(journal, 'utf8').replace('♪', 'x'));
  const app = startHost(home);
  await app.call('openProject', { path, discards: false });
  expect(app.project()).toEqual(versions[0]);
  expect(app.notices()).toEqual([expect.stringContaining('journal: it is damaged')]);
  expect(existsSync(`${journal}.damaged`)).toBe(true);
});

test('a built-in instrument that was edited is work, though it has no audio of its own', async () => {
  const app = startHost();
  expect(app.host.state.current.document.isModified).toBe(false);
  await app.call('edit', {
    edit: { type: 'setZones', player: 'sampler', changes: [{ index: 0, values: { pan: 1 } }] },
  });
  expect(app.host.state.current.document.isModified).toBe(true);
});
