import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { crashWhileEditing, crashWhileRecording } from '../support/crash.ts';
import { remoteHost } from '../support/remote-host.ts';
import { has } from '../support/rigs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { noise } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { quietHome, soundCard } from './fixture.ts';

describe('a host that is killed', () => {
  test.each([
    [1, false],
    [2, true],
    [3, true],
  ])('recovers every acknowledged edit (seed %i, saving: %s)', async (seed, saves) => {
    expect(await crashWhileEditing(scratchFolder(), seed, saves)).toMatchObject({ hasEveryEdit: true });
  });

  test.runIf(has.soundCard)('recovers the take that it was recording', async () => {
    const { framesLost, shareIntact } = await crashWhileRecording(scratchFolder(), 1, await soundCard());
    expect(framesLost).toBe(0);
    expect(shareIntact).toBeGreaterThan(0.8);
  });
});

describe.runIf(has.smallDisk && has.soundCard)('a full disk', () => {
  /** A host with a saved project on a disk of 4 MB, which only that host has mounted. */
  async function onSmallDisk() {
    const [disk, file] = [scratchFolder(), writeWav(join(scratchFolder(), 'a.wav'), [noise(48_000, 1)])];
    const launcher = ['unshare', '-rm', 'sh', '-c', 'mount -t tmpfs -o size=4m none "$0" && exec "$@"', disk];
    const host = await remoteHost(quietHome(), { files: [file], launcher, env: (await soundCard()).env });
    onTestFinished(() => host.stop());
    await host.until(({ project, jobs }) => project.tracks.length === 1 && jobs.length === 0);
    const path = join(disk, 'Song.waveloom');
    await host.call('saveProjectAs', { path });
    return { host, disk, path, file, filler: `/proc/${host.pid}/root${disk}/filler` };
  }

  test('refuses edits, saves, imports and operations with a message, and loses nothing', async () => {
    const { host, disk, path, file, filler } = await onSmallDisk();
    const span = { start: 0, end: 1000, trackIds: [host.state.project.tracks[0].id] };
    await host.call('edit', { edit: { type: 'delete', span, closesGap: true } });
    const before = host.state.project;
    expect(() => writeFileSync(filler, Buffer.alloc(2 ** 23))).toThrow('ENOSPC');

    const marker = { type: 'addMarker', marker: { name: '♪'.repeat(1000), start: 0, frames: 0 } };
    for (const [command, args] of [
      ['saveProject', {}],
      ['saveProjectAs', { path: join(disk, 'Other.waveloom') }],
      ['applyOperation', { id: 'invert', span, values: {}, audio: {} }],
      ['record', { from: 0 }],
      ['edit', { edit: { ...marker, marker: { ...marker.marker, name: '\u0001'.repeat(1000) } } }],
    ])
      await expect(host.call(command, args), `${JSON.stringify(command)}`).rejects.toThrow(
        'the disk is full',
      );
    await host.call('importPaths', { paths: [file] });
    await host.until(({ notices }) => notices.some(({ text }) => text === 'a.wav: the disk is full'));
    expect(host.state.project).toEqual(before);

    rmSync(filler);
    await host.call('edit', { edit: marker });
    const after = host.state.project;
    await host.call('saveProject');
    await host.call('newProject', { discards: false });
    await host.call('openProject', { path, discards: false });
    expect([host.state.project, host.state.document.missingChannelIds]).toEqual([after, []]);
  });

  test('ends a take with a message, and keeps what was recorded', async () => {
    const { host, filler } = await onSmallDisk();
    writeFileSync(filler, Buffer.alloc(2.5 * 2 ** 20));
    await host.call('record', { from: 0 });
    await host.until(({ take }) => take === null);
    expect(host.state.notices.map(({ text }) => text)).toEqual([
      expect.stringMatching(/^Recording stopped: .*the disk is full/),
    ]);
    expect(host.state.project.tracks[1].clips[0].frames).toBeGreaterThan(20_000);
  });
});
