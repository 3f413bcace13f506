import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modulesOf } from '#engine/graph/effect-graph.ts';
import { exportRequest } from '../../support/export-request.ts';
import { hostWith, startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, noise, scaled } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const stripId = 'track-2';
const sound = noise(3000, 1);
const own = (name) => ({ name, isOwn: true });
const namesIn = ({ host }) => host.state.current.ownPresets.map(({ name }) => name);
const typesIn = ({ project }) => modulesOf(project().tracks[0].effects).map(({ type }) => type);

async function exported(app) {
  const folder = scratchFolder();
  await app.call('exportAudio', exportRequest(folder, { channels: 1 }));
  await app.idle();
  return readWav(join(folder, 'out.wav')).channels;
}

/** A track whose convolution, with a response from a file, halves it. */
async function halved() {
  const app = await hostWith({ voice: [sound] });
  const path = writeWav(join(scratchFolder(), 'half.wav'), [Float32Array.of(0.5, 0, 0)]);
  const impulse = await app.call('loadSound', {
    path,
    unit: 'convolution',
    key: 'impulse',
    isForMetronome: false,
  });
  await app.call('editEffects', {
    stripId,
    edit: {
      type: 'append',
      unit: 'convolution',
      isParallel: false,
      values: { impulse, normalize: false, mix: 1, predelay: 0 },
    },
  });
  return app;
}

test('saving, replacing, renaming and deleting a preset are each undone and redone', async () => {
  const app = await hostWith({ voice: [sound] });
  const load = (preset) => app.call('loadPreset', { stripId, preset });
  await load({ name: 'Safety limiter', isOwn: false });
  await app.call('savePreset', { stripId, name: 'A/B: <mine>?', category: 'Rap' });
  await load({ name: 'Jet', isOwn: false });
  await app.call('savePreset', { stripId, name: 'a/b: <MINE>?', category: 'Rap' });
  await app.call('renamePreset', { name: 'A/B: <mine>?', to: 'Ünder' });
  await app.call('deletePreset', { name: 'ünder' });
  const seen = [namesIn(app)];
  for (let step = 0; step < 3; step++) seen.push(await app.call('undo').then(() => namesIn(app)));
  expect(seen).toEqual([[], ['Ünder'], ['a/b: <MINE>?'], ['A/B: <mine>?']]);
  await app.call('redo');
  await app.call('undo');
  await load(own('A/B: <mine>?'));
  expect(typesIn(app)).toEqual(['limiter']);
  await app.call('goToStep', { position: 0 });
  expect(readdirSync(join(app.home, 'presets'))).toEqual([]);
});

test('a preset takes its impulse response to another machine, where a taken name gets a number', async () => {
  const [first, second] = [await halved(), await hostWith({ voice: [sound] })];
  const path = join(scratchFolder(), 'Half');
  await first.call('savePreset', { stripId, name: 'Half', category: 'Creative' });
  await first.call('exportPreset', { preset: own('Half'), path });
  await second.host.openPaths([`${path}.wleffects`]);
  expect(await second.call('importPreset', { path: `${path}.wleffects` })).toBe('Half 2');
  await expect(second.call('renamePreset', { name: 'Half 2', to: 'half' })).rejects.toThrow('already');
  await second.call('loadPreset', { stripId, preset: own('Half 2') });
  expect(distance(await exported(second), [scaled(sound, 0.5)])).toBeLessThan(1e-7);
});

test('a project keeps its impulse response through Save as, clean-up and A/B', async () => {
  const app = await halved();
  const path = join(scratchFolder(), 'Song.waveloom');
  await app.call('edit', { edit: { type: 'compareEffects', stripId } });
  await app.call('edit', { edit: { type: 'clearEffects', stripId } });
  await app.call('saveProjectAs', { path });
  await app.call('removeUnusedAudio');
  await app.host.close();

  const next = startHost();
  await next.call('openProject', { path, discards: false });
  expect(distance(await exported(next), [sound])).toBe(0);
  await next.call('edit', { edit: { type: 'compareEffects', stripId } });
  expect(distance(await exported(next), [scaled(sound, 0.5)])).toBeLessThan(1e-7);
});

test.each([
  [(text) => text.slice(0, 200), /Bad.wleffects: .*line/],
  [(text) => text.replace('"version": 1', '"version": 9'), /Bad.wleffects: .*newer/],
  [(text) => text.replace('"mix": 1', '"mix": 7'), /Bad.wleffects: units\[\d\]: mix must be/],
  [
    (text) => text.replace('"type": "effect-output"', '"type": "volume"'),
    /Bad.wleffects: effects have exactly one output/,
  ],
  [
    (text) => text.replace(/": "AAAA[^"]*"/, '": "AAAA"'),
    /Bad.wleffects: the sound "half" is missing or damaged/,
  ],
])('a damaged preset is refused with its name and the cause: %#', async (damage, message) => {
  const app = await halved();
  await app.call('savePreset', { stripId, name: 'Good', category: 'Creative' });
  const path = join(app.home, 'presets', 'Bad.wleffects');
  writeFileSync(path, damage(readFileSync(join(app.home, 'presets', 'Good.wleffects'), 'utf8')));
  await expect(app.call('importPreset', { path })).rejects.toThrow(message);
  await app.call('listPresets');
  expect([namesIn(app), app.notices()]).toEqual([['Good'], [expect.stringMatching(message)]]);
});

test('a response that is too long is refused', async () => {
  const path = writeWav(join(scratchFolder(), 'long.wav'), [new Float32Array(21 * 8000)], 8000);
  await expect(
    startHost().call('loadSound', { path, unit: 'convolution', key: 'impulse', isForMetronome: false }),
  ).rejects.toThrow('long.wav: it is longer than the limit of 20 s');
});

test('a preset joins a synthesizer, between two plain gains', async () => {
  const app = startHost();
  await app.call('loadPreset', { stripId: null, preset: { name: 'Jet', isOwn: false } });
  expect(app.project().diagram.units.map(({ type, name }) => name || type)).toEqual([
    'Jet in',
    'flanger',
    'Jet out',
  ]);
});

test('the stored example of version 1 opens, and sounds as it did', async () => {
  const app = await hostWith({ voice: [sound] });
  await app.call('loadPreset', {
    stripId,
    preset: own(
      await app.call('importPreset', {
        path: join(import.meta.dirname, '../../../test_data/presets/version-1.wleffects'),
      }),
    ),
  });
  expect(distance(await exported(app), [scaled(sound, 0.5)])).toBeLessThan(1e-7);
});
