import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { exportRequest } from '../../support/export-request.ts';
import { startHost } from '../../support/host.ts';
import { decibels, peak, rms } from '../../support/signals.ts';
import { readWav } from '../../support/wav.ts';

test('every track of the demo sounds, its mix does not clip, and it can be saved', async () => {
  const { call, home, idle, project } = startHost();
  await call('openDemo', { discards: false });
  const { tracks } = decodeProject(JSON.parse(JSON.stringify(encodeProject(project()))));
  for (const some of [tracks, ...tracks.map((track) => [track])]) {
    const selection = { range: { start: 16.8, end: 17.4 }, trackIds: some.map(({ id }) => id) };
    await call('exportAudio', exportRequest(home, { selection, ringsOut: false }));
    await idle();
    const [left] = readWav(join(home, 'out.wav')).channels;
    expect(decibels(rms(left)), some[0].name).toBeGreaterThan(-35);
    expect(peak(left)).toBeLessThan(1);
  }
  await expect(call('openDemo', { discards: false })).rejects.toThrow('unsaved');
});
