import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { describeSample, valuesOfZone } from '#engine/units/sampler/zone.ts';
import { waveloom } from '../../support/cli.ts';
import { RATE } from '../../support/graphs.ts';
import { hostWith, spanOf, startHost } from '../../support/host.ts';
import { soundFontBytes, withSamplerChunk } from '../../support/instruments.ts';
import { hertzOf, keysIn, noteEvents, writeSong } from '../../support/midi.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { fitSine, middle, noise, peak, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const FIXTURE = join(import.meta.dirname, '../../../test_data/instruments/version-1.wlinstrument');
const player = 'sampler';
const noteAt = (key) => [sine(hertzOf(key), RATE / 2, RATE)];
const zonesOf = (app) => instrumentIn(samplerIn(app.project().sampler)).zones.map(valuesOfZone);
const mapOf = (app) =>
  zonesOf(app).map(
    ({ sample, root, lowKey, highKey }) => `${describeSample(sample).name} ${root} ${lowKey}-${highKey}`,
  );
const storedIn = (app) =>
  readdirSync(app.host.session.folder.sources).filter((name) => name.endsWith('.f32'));

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(folder, name, '..'), { recursive: true });
    if (Array.isArray(content)) writeWav(join(folder, name), content);
    else writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

async function rendered(instrument, events, ...flags) {
  const folder = scratchFolder();
  const out = join(folder, 'out.wav');
  const { code, stderr } = await waveloom(folder, [
    'render',
    instrument,
    out,
    '--midi',
    writeSong(join(folder, 'song.mid'), events),
    ...flags,
  ]);
  return { stderr, left: code === 0 ? readWav(out).channels[0] : null };
}

test('a folder of notes spreads itself, past a file that is no audio, and more notes join it', async () => {
  const app = startHost();
  const folder = folderWith({
    'Cello/high.wav': noteAt(72.3),
    'Cello/low.wav': noteAt(48),
    'Cello/read me.txt': 'hello',
    'mid.wav': noteAt(60),
  });
  await app.call('openInSampler', { player, paths: [join(folder, 'Cello')] });
  expect([app.project().sampler.name, ...mapOf(app)]).toEqual(['Cello', 'high 72 61-127', 'low 48 0-60']);
  expect(zonesOf(app)[0].tune).toBeCloseTo(-0.3, 2);
  expect(app.notices()).toEqual([expect.stringMatching(/^warning: read me.txt: /)]);

  await app.call('openInSampler', { player, paths: [join(folder, 'mid.wav')] });
  expect(mapOf(app)).toEqual(['high 72 67-127', 'low 48 0-54', 'mid 60 55-66']);
  await app.call('undo');
  await app.call('edit', {
    edit: { type: 'setZones', player, changes: [{ index: 1, values: { lowKey: 40 } }] },
  });
  await app.call('openInSampler', { player, paths: [join(folder, 'mid.wav')] });
  expect(mapOf(app)).toEqual(['high 72 61-127', 'low 48 40-60', 'mid 60 0-127']);
});

test("a WAV file's chunk gives its root, tuning and loop", async () => {
  const [app, path] = [startHost(), writeWav(join(scratchFolder(), 'hiss.wav'), [noise(5000, 1)])];
  writeFileSync(path, withSamplerChunk(readFileSync(path), 50, 0.25, [100, 3999]));
  await app.call('openInSampler', { player, paths: [path] });
  expect(zonesOf(app)).toMatchObject([
    { root: 50, tune: -0.25, loop: 'always', loopStart: 100, loopEnd: 4000 },
  ]);
});

test('an SFZ finds its samples in any letter case, names those that are missing, and plays the rest', async () => {
  const folder = folderWith({
    'Sämples/Low Note.wav': noteAt(48),
    'Parts/Map.txt':
      '<region> sample=SÄMPLES\\low note.WAV pitch_keycenter=48 hikey=59 <region> sample=gone.wav lokey=60',
    'Bass.sfz': '#include "parts\\map.txt"',
  });
  const app = startHost();
  await app.host.openPaths([join(folder, 'Bass.sfz')]);
  expect([mapOf(app), app.notices()]).toEqual([
    ['Low Note 48 0-59'],
    ['warning: Bass.sfz: these samples are missing: gone.wav'],
  ]);
  const { left, stderr } = await rendered(join(folder, 'Bass.sfz'), noteEvents(55, 0, 300));
  expect([keysIn(left), stderr.includes('gone.wav')]).toEqual([[55], true]);
});

test.each([
  [
    'a.sfz',
    '<region> sample=gone.wav',
    'none of its samples can be read; these samples are missing: gone.wav',
  ],
  ['a.sf2', 'text', 'it is no instrument of the kind that its name says'],
  ['a.wlinstrument', readFileSync(FIXTURE).subarray(0, -100), 'it is cut off or damaged'],
  [
    'a.wlinstrument',
    readFileSync(FIXTURE, 'latin1').replace('"version":1', '"version":9'),
    'it is a version 9 instrument, from a newer Waveloom',
  ],
])('%s that cannot be read changes nothing', async (name, content, cause) => {
  const app = startHost();
  const before = app.project();
  const path = join(
    folderWith({ [name]: typeof content === 'string' ? Buffer.from(content, 'latin1') : content }),
    name,
  );
  await expect(app.call('openInSampler', { player, paths: [path] })).rejects.toThrow(`${name}: ${cause}`);
  expect([app.project() === before, storedIn(app)]).toEqual([true, []]);
});

test('a selection is sent to it, gets a loop, and is saved with the project and on its own', async () => {
  const [app, folder] = [await hostWith({ voice: [sine(hertzOf(57), RATE, RATE)] }), scratchFolder()];
  await app.call('sampleSelection', { player, span: spanOf(app, 1000, 25_000) });
  await app.call('findLoops', { player, indices: [0] });
  const [zone] = zonesOf(app);
  expect([mapOf(app), describeSample(zone.sample).frames, zone.loop]).toEqual([
    ['voice 57 0-127'],
    24_000,
    'always',
  ]);

  await app.call('saveInstrument', { player, path: join(folder, 'Voice') });
  const { left } = await rendered(join(folder, 'Voice.wlinstrument'), noteEvents(64, 0, 2000));
  expect(fitSine(left.subarray(RATE, 1.5 * RATE), hertzOf(64), RATE).residualDb).toBeLessThan(-35);

  await app.call('edit', { edit: { type: 'removeTracks', trackIds: spanOf(app, 0, 0).trackIds } });
  await app.call('saveProjectAs', { path: join(folder, 'Song.waveloom') });
  await app.call('removeUnusedAudio');
  await app.call('newProject', { discards: false });
  await app.call('openProject', { path: join(folder, 'Song.waveloom'), discards: false });
  expect([zonesOf(app), app.project().sampler.name, storedIn(app).length]).toEqual([[zone], 'Voice', 1]);
});

test('version 1 of the instrument format opens whole', async () => {
  const app = startHost();
  await app.call('openInSampler', { player, paths: [FIXTURE] });
  expect(mapOf(app)).toEqual(['Sine 69 0-127']);
  expect(zonesOf(app)).toMatchObject([{ loop: 'always', attack: 5, transposition: 'picola' }]);
  expect(keysIn((await rendered(FIXTURE, noteEvents(72, 0, 400))).left)).toEqual([72]);
});

test('the command line plays a song on an audio file, a SoundFont, zone XML and a preset', async () => {
  const folder = folderWith({
    'a.wav': noteAt(69),
    'zoneConfig.xml':
      '<Zones><Note><Tone Number="69"/><HorZoneRange Left="9"/><File Name="D:\\sounds\\A.wav"/></Note></Zones>',
    'font.sf2': soundFontBytes({
      samples: [{ name: 'Sine', frames: sine(440, 1200, RATE), loop: [0, 1200], rate: RATE, key: 69 }],
      instruments: [
        {
          name: 'I',
          zones: [
            [
              [54, 1],
              [53, 0],
            ],
          ],
        },
      ],
      presets: [{ name: 'P', zones: [[[41, 0]]] }],
    }),
  });
  for (const name of ['a.wav', 'zoneConfig.xml', 'font.sf2']) {
    const { left, stderr } = await rendered(join(folder, name), noteEvents(64, 250, 300), '--rate', 44_100);
    expect([stderr, peak(left.subarray(0, 11_025))]).toEqual(['', 0]);
    expect(fitSine(middle(left.subarray(11_025, 24_000)), hertzOf(64), 44_100).residualDb).toBeLessThan(-40);
  }
  const { left } = await rendered('Harp', noteEvents(64, 0, 100));
  expect([left.length > RATE / 2, peak(left.subarray(-100)) < 1e-4]).toEqual([true, true]);
  expect((await rendered(join(folder, 'a.wav'), [], '--midi', join(folder, 'a.wav'))).stderr).toContain(
    'a.wav: it is not a MIDI file',
  );
});

test('of a SoundFont, a song gets the programs that it asks for and their stand-ins, and no other is read', async () => {
  const loopedAt = (key) => ({
    name: `${key}`,
    frames: sine(440, 1200, RATE),
    loop: [0, 1200],
    rate: RATE,
    key,
  });
  // Each sample sounds one key higher than the last, and the fifth is damaged.
  const samples = [...[69, 68, 67, 66].map(loopedAt), { ...loopedAt(65), rate: 0 }];
  const places = [
    [0, 9],
    [0, 3],
    [2, 9],
    [128, 0],
    [0, 4],
  ];
  const font = soundFontBytes({
    samples,
    instruments: samples.map((_, index) => ({
      name: 'I',
      zones: [
        [
          [54, 1],
          [53, index],
        ],
      ],
    })),
    presets: places.map(([bank, number], index) => ({ name: 'P', bank, number, zones: [[[41, index]]] })),
  });
  const path = join(folderWith({ 'font.sf2': font }), 'font.sf2');
  const choose = (bank, programNumber, channel = 0) => [
    { deltaTime: 0, type: 'controller', channel, controllerType: 0, value: bank },
    { deltaTime: 0, type: 'programChange', channel, programNumber },
    ...noteEvents(72, 0, 400, channel),
  ];
  const heard = async (events) => {
    const { left, stderr } = await rendered(path, events);
    return [keysIn(left), stderr];
  };
  const songs = [choose(2, 9), choose(1, 9), choose(0, 50), choose(0, 7, 9)];
  expect(await Promise.all(songs.map(heard))).toEqual([74, 72, 73, 75].map((key) => [[key], '']));
  expect((await heard(choose(0, 4)))[1]).toContain('1 of its samples are damaged');
});

test.each(['vocoder', 'picola', 'delay-line'])(
  'the command line shifts and stretches by %s, to the exact length',
  async (method) => {
    const folder = folderWith({ 'in.wav': [sine(440, 20_001, RATE), sine(440, 20_001, RATE)] });
    const out = join(folder, 'out.wav');
    await waveloom(folder, [
      'process',
      join(folder, 'in.wav'),
      out,
      '--fx',
      `pitch-shift:semitones=12,method=${method}`,
      '--fx',
      `time-stretch:ratio=1.5,method=${method}`,
    ]);
    const [left] = readWav(out).channels;
    expect(left.length).toBe(30_002);
    expect(
      keysIn(middle(left)).map((key) => Math.abs(key - 81) <= Number(method === 'delay-line')),
    ).toContain(true);
    expect(peak(left.subarray(0, 1500))).toBeGreaterThan(0.1);
  },
);
