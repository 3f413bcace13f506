import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportRequest } from '../../support/export-request.ts';
import { startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, fitSine, middle, noise, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const [voice, left, right] = [noise(30_000, 1, 0.3), noise(48_000, 2, 0.3), noise(48_000, 3, 0.3)];

async function hostWith(files) {
  const app = startHost();
  const [inputs, folder] = [scratchFolder(), scratchFolder()];
  await app.host.importer.importPaths(
    Object.entries(files).map(([name, channels]) => writeWav(join(inputs, `${name}.wav`), channels)),
  );
  async function exportAudio(changes) {
    const result = await app.call('exportAudio', exportRequest(folder, changes));
    await app.idle();
    return result;
  }
  return { ...app, folder, exportAudio, read: (name) => readWav(join(folder, name)) };
}

test('the mix is the sum of the tracks', async () => {
  const { exportAudio, read } = await hostWith({ voice: [voice], band: [left, right] });
  await exportAudio({});
  const plusVoice = (samples) => samples.map((sample, frame) => sample + (voice[frame] ?? 0));
  expect(distance(read('out.wav').channels, [plusVoice(left), plusVoice(right)])).toBe(0);
});

test('a selection holds its range of its tracks', async () => {
  const { exportAudio, read, project } = await hostWith({ voice: [voice], band: [left, right] });
  await exportAudio({ selection: { range: { start: 0.25, end: 0.5 }, trackIds: [project().tracks[0].id] } });
  expect(distance(read('out.wav').channels, [voice.subarray(12_000, 24_000)])).toBe(0);
});

test('each track gets a file, inside the folder whatever its name', async () => {
  const { exportAudio, read, call, project, folder } = await hostWith({
    voice: [voice],
    band: [left, right],
  });
  await call('edit', {
    edit: { type: 'setTrack', trackId: project().tracks[1].id, changes: { name: '../up' } },
  });
  await exportAudio({ files: 'tracks' });
  expect(readdirSync(folder)).toEqual(['out 01 voice.wav', 'out 02 .._up.wav']);
  expect(distance(read('out 01 voice.wav').channels, [voice])).toBe(0);
  expect(distance(read('out 02 .._up.wav').channels, [left, right])).toBe(0);
});

test('another rate and channel count keep pitch, level and length', async () => {
  const { exportAudio, read } = await hostWith({ tone: [sine(1000, 48_000, 48_000)] });
  await exportAudio({ sampleRate: 44_100, channels: 2 });
  const { channels, sampleRate } = read('out.wav');
  expect([sampleRate, channels.length, channels[1].length]).toEqual([44_100, 2, 44_100]);
  expect(fitSine(middle(channels[1]), 1000, 44_100).amplitude).toBeCloseTo(0.5, 4);
});

test('clipping is reported with the peak', async () => {
  const { exportAudio, notices } = await hostWith({ hot: [Float32Array.of(0, 2, 0)] });
  await exportAudio({ depth: '16' });
  expect(notices().at(-1)).toBe('warning: out.wav: 1 sample clipped; the peak is 6.02 dB over full scale');
});

test('a file that exists is replaced only on request', async () => {
  const { exportAudio, folder } = await hostWith({ voice: [voice] });
  writeFileSync(join(folder, 'out.wav'), 'old');
  expect(await exportAudio({ replace: false })).toEqual({ existing: ['out.wav'] });
  expect(readFileSync(join(folder, 'out.wav'), 'utf8')).toBe('old');
});

test('a cancelled export leaves the old file and no other', async () => {
  const { host, call, idle, folder, project } = await hostWith({ voice: [voice] });
  writeFileSync(join(folder, 'out.wav'), 'old');
  const selection = { range: { start: 0, end: 36_000 }, trackIds: [project().tracks[0].id] };
  await call('exportAudio', exportRequest(folder, { selection, depth: '8' }));
  await host.state.until(({ jobs }) => jobs[0].progress > 0);
  await call('cancelJob', { jobId: host.state.current.jobs[0].id });
  await idle();
  expect(readdirSync(folder)).toEqual(['out.wav']);
  expect(readFileSync(join(folder, 'out.wav'), 'utf8')).toBe('old');
});
