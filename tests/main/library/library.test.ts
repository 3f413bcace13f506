import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { mendCodePage } from '#engine/formats/audio/read/old-code-pages.ts';
import { Database, MIGRATIONS } from '#main/library/database.ts';
import { blankEntry } from '#main/library/update-entry.ts';
import { waveloom } from '../../support/cli.ts';
import { groove, GROOVE_RATE } from '../../support/grooves.ts';
import { hostWith, spanOf, startHost } from '../../support/host.ts';
import { ALL_TRACKS } from '../../support/library.ts';
import { remoteHost } from '../../support/remote-host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { noise, sine } from '../../support/signals.ts';
import { writeWav } from '../../support/wav.ts';

const HOUSE = groove('house', 124, 6, 1);

function libraryOf(home = scratchFolder()) {
  const app = startHost(home);
  const rows = async (changes = {}) =>
    (await app.call('libraryRows', { query: { ...ALL_TRACKS, ...changes }, start: 0, count: 500 })).rows;
  /** Gives the batch's summary. */
  async function run(command, request) {
    const known = app.notices().length;
    await app.call(command, request);
    await app.host.state.until(({ notices }) => notices.length > known);
    return app
      .notices()
      .at(-1)
      .replace(/^\w+: Library: /, '');
  }
  return {
    ...app,
    rows,
    run,
    add: (...paths) => run('addToLibrary', { paths }),
    names: async (changes = {}) => (await rows(changes)).map(({ name }) => name),
    list: (tracks) =>
      app.host.library.use((catalogue) =>
        catalogue.store(
          Object.entries(tracks).map(([name, values]) => ({
            ...blankEntry(null, name),
            findings: { values: Object(values), curves: {}, extras: [] },
          })),
        ),
      ),
  };
}

test('a file is analysed once, is found again when it has moved, and keeps its data and correction', async () => {
  const [app, folder, elsewhere] = [libraryOf(), scratchFolder(), scratchFolder()];
  const path = writeWav(join(folder, 'House.wav'), [HOUSE], GROOVE_RATE);
  writeFileSync(join(folder, 'Broken.mp3'), 'text');
  writeFileSync(join(folder, 'cover.jpg'), 'picture');
  expect(await app.add(folder)).toBe('1 analysed, 1 could not be read');
  const [broken, { id }] = await app.rows();
  expect(broken).toMatchObject({ name: 'Broken.mp3', error: expect.stringContaining('not an audio file') });
  await app.call('removeFromLibrary', { ids: [broken.id] });
  expect(existsSync(broken.path)).toBe(true);

  await app.call('correctTempo', { ids: [id], to: { factor: 0.5 } });
  utimesSync(path, 1e9, 1e9);
  expect([await app.add(path), await app.add(path)]).toEqual(['1 unchanged', '1 unchanged']);
  const moved = join(elsewhere, 'Moved.wav');
  renameSync(path, moved);
  expect(await app.call('checkLibraryFiles')).toBe(1);
  expect(await app.rows()).toMatchObject([{ id, isMissing: 1, bpm: 62, duration: 6 }]);
  copyFileSync(moved, join(elsewhere, 'Twin.wav'));
  expect(await app.add(elsewhere)).toBe('1 analysed, 1 found again');
  expect((await app.rows()).map(({ bpm, isMissing }) => `${bpm} ${isMissing}`).sort()).toEqual([
    '124 0',
    '62 0',
  ]);

  await app.call('changeSettings', { analyzers: ['tempo', 'tempo-comb-total'] });
  const { row } = await app.call('libraryTrack', { id });
  writeWav(row.path, [groove('house', 130, 6, 1)], GROOVE_RATE);
  expect(await app.run('analyzeAgain', { ids: [id] })).toBe('1 analysed');
  expect(await app.call('libraryTrack', { id })).toMatchObject({
    row: { bpm: 62, integratedLufs: null, bpmByCombTotal: expect.any(Number) },
    findings: { values: { bpm: expect.closeTo(130, 0) } },
  });
  await app.call('correctTempo', { ids: [id], to: null });
  await app.call('changeSettings', { tempoRange: { lowest: 60, highest: 70 } });
  expect([await app.add(row.path), (await app.call('libraryTrack', { id })).row.bpm]).toEqual([
    '1 analysed',
    65,
  ]);
});

test('rows are searched, filtered, matched and sorted, and text stays text', async () => {
  const app = libraryOf();
  await app.list({
    "'; DROP TABLE tracks; --": { bpm: 174, key: 'E minor', duration: 300, integratedLufs: -6 },
    '100% Été': { bpm: 90, key: 'A minor', duration: 60, integratedLufs: -14, artist: 'Кино' },
    b_side: { bpm: 92, key: 'F# major', duration: 200 },
    Calm: { bpm: 120, key: 'C major' },
    Speech: {},
  });
  const [quoted, summer] = await app.names();
  for (const [changes, names] of [
    [{ text: '%' }, [summer]],
    [{ text: '_' }, ['b_side']],
    [{ text: "'; drop" }, [quoted]],
    [{ text: 'КИНО ete' }, [summer]],
    [{ bpm: [91, 120] }, ['b_side', 'Calm']],
    [{ integratedLufs: [null, -10] }, [summer]],
    [{ duration: [100, null], key: 'E minor' }, [quoted]],
    [{ mixesWith: 2 }, [quoted, summer]],
    [{ sort: { column: 'bpm', isDescending: false } }, [summer, 'b_side', 'Calm', quoted, 'Speech']],
    [{ sort: { column: 'key', isDescending: true } }, [quoted, 'Calm', summer, 'b_side', 'Speech']],
  ])
    expect(await app.names(changes)).toEqual(names);
  await expect(app.rows({ sort: { column: 'id; --', isDescending: false } })).rejects.toThrow('column');
});

test('exports hold every value, and a spreadsheet finds no formula in them', async () => {
  const [app, folder] = [libraryOf(), scratchFolder()];
  await app.list({
    '=HYPERLINK("x")': {
      integratedLufs: -14,
      bpm: 90,
      artist: '@a;b',
      title: 'Line "one",\r\ntwo',
      beats: [0.5],
    },
  });
  await app.call('correctTempo', { ids: [1], to: { bpm: 91.5 } });
  for (const format of ['csv', 'json'])
    await app.call('exportLibrary', { query: ALL_TRACKS, path: join(folder, 'List'), format });
  expect(parseCsv(readFileSync(join(folder, 'List.csv')), { bom: true, columns: true })).toMatchObject([
    {
      name: '\'=HYPERLINK("x")',
      artist: "'@a;b",
      title: 'Line "one",\r\ntwo',
      integratedLufs: '-14',
      bpm: '91.5',
      measuredBpm: '90',
    },
  ]);
  expect(JSON.parse(readFileSync(join(folder, 'List.json'), 'utf8'))).toMatchObject([
    { name: '=HYPERLINK("x")', bpm: 91.5, beats: [0.5] },
  ]);
});

test("DiaSynth's library comes in once, with its unknown names", async () => {
  const [app, path] = [libraryOf(), join(scratchFolder(), 'old.xml')];
  const infos = {
    Name: 'Píseň &amp; 007',
    Length: '03:05',
    'Sample rate': '44100,0',
    'Sample Size (In bytes)': '2',
    Endianness: 'Big endian',
    'BPM (Simple)': '0',
    'BPM (Comb)': '127,5',
    Mood: '007',
  };
  const song = Object.entries(infos).map(
    ([name, value]) => `<info name="${name}"><value>${value}</value></info>`,
  );
  writeFileSync(path, `\ufeff<songs><song>${song.join('')}</song></songs>`, 'utf16le');
  await app.call('addToLibrary', { paths: [path] });
  await app.call('importLibrary', { path });
  expect(await app.rows()).toMatchObject([
    { name: 'Píseň & 007', path: null, duration: 185, bpm: 127.5, sampleRate: 44_100 },
  ]);
  expect((await app.call('libraryTrack', { id: 1 })).findings).toMatchObject({
    values: { bitDepth: 16, endianness: 'big' },
    extras: [
      ['BPM (Simple)', '0'],
      ['BPM (Comb)', '127,5'],
      ['Mood', '007'],
    ],
  });
  await expect(app.call('audition', { id: 1, from: 0 })).rejects.toThrow('the library knows no file of it');
  writeFileSync(path, '<songs><song>');
  await expect(app.call('importLibrary', { path })).rejects.toThrow(`${path}: line 1 is not valid XML`);
});

test('tags in old code pages are readable', async () => {
  const asLatin1 = (hex) => Buffer.from(hex, 'hex').toString('latin1');
  expect(
    ['Björk', 'Ça à été', 'Кино', asLatin1('426ac3b6726b'), asLatin1('caE8EDEE')].map((text) =>
      mendCodePage(text, 'en'),
    ),
  ).toEqual(['Björk', 'Ça à été', 'Кино', 'Björk', 'Кино']);
  expect([mendCodePage(asLatin1('50ed7365f2'), 'cs'), mendCodePage(asLatin1('89b98a79'), 'ja')]).toEqual([
    'Píseň',
    '音楽',
  ]);

  const [app, path] = [libraryOf(), join(scratchFolder(), 'a.mp3')];
  await waveloom(app.home, ['process', writeWav(`${path}.wav`, [noise(9000, 1)]), path]);
  const tag = Buffer.alloc(128);
  tag.write(`TAG${asLatin1('cae8edee')}`, 'latin1');
  writeFileSync(path, tag, { flag: 'a' });
  await app.add(path);
  expect(await app.rows()).toMatchObject([{ title: 'Кино' }]);
});

test('version 1 opens whole and migrates, and a newer or damaged library is left alone', async () => {
  const [home, fixture] = [
    scratchFolder(),
    join(import.meta.dirname, '../../../test_data/libraries/version-1.sqlite'),
  ];
  const path = join(home, 'library.sqlite');
  copyFileSync(fixture, path);
  const app = libraryOf(home);
  expect(await app.call('libraryTrack', { id: 1 })).toMatchObject({
    row: { name: 'Tone.wav', bpm: 91.5, ownBpm: 91.5, duration: 1 },
    findings: { values: { note: 'A4' } },
  });
  await app.host.close();

  expect(() => new Database(path, [...MIGRATIONS, 'DELETE FROM tracks; nonsense'])).toThrow('syntax');
  const migrated = new Database(path, [...MIGRATIONS, 'ALTER TABLE tracks ADD rating INTEGER DEFAULT 3']);
  expect(migrated.rows('SELECT name, rating FROM tracks')).toEqual([{ name: 'Tone.wav', rating: 3 }]);
  migrated.close();
  await expect(libraryOf(home).rows()).rejects.toThrow(
    `${path}: it is of version ${MIGRATIONS.length + 1}, from a newer Waveloom`,
  );

  const other = join(scratchFolder(), 'library.sqlite');
  writeFileSync(other, 'not a library '.repeat(100));
  await expect(libraryOf(join(other, '..')).rows()).rejects.toThrow(`${other}: file is not a database`);
  expect(readFileSync(other, 'utf8')).toBe('not a library '.repeat(100));
});

test('a batch that is cancelled or killed loses no finished row, and goes on from there', async () => {
  const [home, folder] = [scratchFolder(), join(scratchFolder(), 'Music')];
  mkdirSync(folder);
  for (let index = 0; index < 60; index++)
    writeWav(join(folder, `${index}.wav`), [noise(16_000, index)], 8000);
  const remote = await remoteHost(home);
  const listed = async () =>
    (await remote.call('libraryRows', { query: ALL_TRACKS, start: 0, count: 500 })).rows;
  const untilMoreThan = (count) =>
    expect.poll(async () => (await listed()).length, { interval: 5, timeout: 20_000 }).toBeGreaterThan(count);
  let finished;
  try {
    await remote.call('addToLibrary', { paths: [folder] });
    await untilMoreThan(1);
    await remote.call('cancelAnalysis');
    await remote.until(({ library }) => library.batch === null);
    const kept = await listed();
    await remote.call('addToLibrary', { paths: [folder] });
    await untilMoreThan(kept.length + 1);
    finished = await listed();
  } finally {
    await remote.stop('SIGKILL');
  }
  const app = libraryOf(home);
  expect(finished.length).toBeLessThan(60);
  expect(await app.rows()).toEqual(expect.arrayContaining(finished));
  expect(await app.add(folder)).toMatch(/^\d+ analysed, \d+ unchanged$/);
  expect((await app.rows()).filter(({ error, duration }) => error === null && duration === 2)).toHaveLength(
    60,
  );
  rmSync(folder, { recursive: true });
  expect(await app.call('checkLibraryFiles')).toBe(60);
});

test('a selection is measured as the sum of its tracks, and brought to a loudness', async () => {
  const tone = sine(1000, 48_000, 48_000, 0.1);
  const app = await hostWith({ mono: [tone], stereo: [tone, new Float32Array(48_000)] });
  const analyse = async (rows) =>
    (await app.call('analyzeSelection', { span: spanOf(app, 0, 24_000, rows) })).values;
  expect(await analyse(null)).toMatchObject({
    channels: 2,
    duration: 0.5,
    peak: expect.closeTo(0.2, 6),
    correlation: 1,
    note: 'B5',
  });
  await app.call('applyOperation', {
    id: 'normalize-loudness',
    span: spanOf(app, 0, 48_000, [1]),
    values: { target: -16 },
    audio: {},
  });
  expect((await analyse([1])).integratedLufs).toBeCloseTo(-16, 1);
});

test('the command line measures a folder in order, with the methods and range that are asked for', async () => {
  const [home, folder] = [scratchFolder(), scratchFolder()];
  writeWav(join(folder, 'a.wav'), [HOUSE], GROOVE_RATE);
  writeWav(join(folder, 'b.wav'), [new Float32Array(100)]);
  const { stdout } = await waveloom(home, [
    'analyze',
    folder,
    '--json',
    '--only',
    'tempo,tempo-energy',
    '--tempo-range',
    '55-70',
  ]);
  expect(JSON.parse(stdout)).toMatchObject([
    { bpm: 62, doubleBpm: 124, bpmByEnergy: expect.any(Number) },
    { bpm: null, bpmByEnergy: null },
  ]);
  expect((await waveloom(home, ['analyze', join(folder, 'a.wav')])).stdout).toMatch(
    /Integrated +-\d+\.\d LUFS\n[^]*Tempo +124\.0 BPM\n/,
  );
  expect((await waveloom(home, ['analyze', folder, '--tempo-range', '90-80'])).stderr).toContain(
    'its lower end comes first',
  );
});
