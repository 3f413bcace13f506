import { execFileSync } from 'node:child_process';
import { parseBuffer } from 'music-metadata';
import { describe, expect, test } from 'vitest';
import { WaveFile } from 'wavefile';
import { EXPORT_FORMATS } from '#engine/formats/audio/types.ts';
import { probe, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { sine } from '../../../../support/signals.ts';
import { encode, encodeToFile } from './writing.ts';

const BLOCK = [sine(440, 50_000, 44_100)];
const TAGS = {
  title: '夜の歌 🎵',
  artist: 'Дмитрий',
  album: 'Ångström = ½',
  year: '2024',
  track: '7',
  genre: 'موسيقى',
  comment: 'μία λήψη',
};
const CUES = [
  { name: 'Début', start: 0, frames: 0 },
  { name: 'サビ', start: 12_345, frames: 1000 },
];

test.each(EXPORT_FORMATS.filter((format) => format !== 'au'))(
  'music-metadata finds every tag in %s',
  async (format) => {
    const { common } = await parseBuffer((await encode(format, BLOCK, { tags: TAGS })).bytes);
    const { title, artist, album } = TAGS;
    expect(common).toMatchObject({ title, artist, album, year: 2024, track: { no: 7 } });
    expect(common.genre).toContain(TAGS.genre);
    expect(common.comment.map(({ text }) => text)).toContain(TAGS.comment);
  },
);

test('AU has a line for each tag that has text', async () => {
  const { bytes } = await encode('au', BLOCK, { tags: { title: '', year: '2024', comment: 'μία\nλήψη' } });
  expect(bytes.toString('utf8', 24, bytes.indexOf(0, 24))).toBe('Year=2024\nComment=μία λήψη');
});

test('a WAV region keeps its length', async () => {
  const { bytes } = await encode('wav', BLOCK, { cues: CUES });
  const points = new WaveFile(bytes).listCuePoints();
  expect(points).toMatchObject([{ dwSampleOffset: 0 }, { dwSampleOffset: 12_345, dwSampleLength: 1000 }]);
});

test('an AIFF region becomes two markers, and a long name is cut between characters', async () => {
  const { bytes } = await encode('aiff', BLOCK, {
    cues: [...CUES, { name: 'é'.repeat(200), start: 20_000, frames: 0 }],
  });
  let at = bytes.indexOf('MARK') + 10;
  const markers = Array.from({ length: bytes.readUInt16BE(at - 2) }, () => {
    const length = bytes[at + 6];
    const marker = [bytes.readUInt32BE(at + 2), bytes.toString('utf8', at + 7, at + 7 + length)];
    at += 7 + (length | 1);
    return marker;
  });
  expect(markers).toEqual([
    [0, 'Début'],
    [12_345, 'サビ'],
    [13_345, 'サビ end'],
    [20_000, 'é'.repeat(127)],
  ]);
  expect(bytes.toString('latin1', at, at + 4)).toBe('SSND');
});

test.runIf(has.codecs).each(['wav', 'aiff', 'au', 'flac'])(
  'SoX finds the sound of %s behind tags of odd and even size',
  async (format) => {
    for (const title of ['a', 'ab']) {
      const path = await encodeToFile(format, BLOCK, { tags: { title }, cues: CUES });
      expect(Number(execFileSync('sox', ['--info', '-s', path], { encoding: 'utf8' }))).toBe(BLOCK[0].length);
    }
  },
);

describe.runIf(has.codecs)('read back by ffmpeg', () => {
  test.each(EXPORT_FORMATS)('%s keeps tags in any script, beside the whole sound', async (format) => {
    const path = await encodeToFile(format, BLOCK, { tags: TAGS, cues: CUES });
    const { stream, format: container } = probe(path);
    const texts = Object.values({ ...stream.tags, ...container.tags });
    // ffmpeg looks for no year or comment in AU.
    const wanted = Object.values(TAGS).filter(
      (text) => format !== 'au' || ![TAGS.year, TAGS.comment].includes(text),
    );
    expect(texts).toEqual(expect.arrayContaining(wanted));
    expect(readWithFfmpeg(path).channels[0]).toHaveLength(BLOCK[0].length);
  });

  test('WAV cues are chapters', async () => {
    const path = await encodeToFile('wav', BLOCK, { cues: CUES });
    const printed = execFileSync('ffprobe', ['-v', 'error', '-show_chapters', '-of', 'json', path], {
      encoding: 'utf8',
    });
    expect(JSON.parse(printed).chapters).toMatchObject(
      CUES.map(({ name, start }) => ({ start, tags: { title: name } })),
    );
  });
});
