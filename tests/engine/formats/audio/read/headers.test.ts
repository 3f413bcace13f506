import { describe, expect, test } from 'vitest';
import { openAudio } from '#engine/formats/audio/read/open-audio.ts';
import { MAX_CUES_PER_FILE } from '#engine/limits.ts';
import { memorySource } from '../../../../support/byte-sources.ts';
import { be, bytesOf, chunk, id3, le, read, wav, wavFormat } from './support.ts';

const LEVELS = [0.5, -0.25, -1, 0];
const words16 = (words = le) => bytesOf(words(2, ...LEVELS.map((level) => level * 32768)));
const DATA = chunk('data', words16());
const samplesOf = async (bytes) => Array.from((await read(bytes)).channels[0]);

/** A file of any size, in which all that follows the header is zero. */
function hugeSource(header, size) {
  const read = (position, target) => {
    target.fill(0).set(header.subarray(position, position + target.length));
    return Math.min(target.length, size - position);
  };
  return { size, read };
}

describe('WAV', () => {
  test.each([
    ['the format after the data', wav(DATA, wavFormat())],
    ['an odd chunk', wav(chunk('JUNK', bytesOf('abc')), wavFormat(), DATA)],
    ['a missing pad byte', wav(chunk('JUNK', bytesOf('abc'), { pad: false }), wavFormat(), DATA)],
    ['a pad byte that is a letter', wav(chunk('JUNK', bytesOf('abcd'), { size: 3 }), wavFormat(), DATA)],
    ['a data size of zero', wav(wavFormat(), chunk('data', words16(), { size: 0 }))],
    ['a data size of -1', wav(wavFormat(), chunk('data', words16(), { size: -1 }))],
    ['a total size of zero', chunk('RIFF', bytesOf('WAVE', wavFormat(), DATA), { size: 0 })],
    ['a wrong frame size', wav(wavFormat({ wordBytes: 4 }), DATA)],
    ['tags at both ends', bytesOf(id3(20), wav(wavFormat(), DATA), 'TAG', Buffer.alloc(125))],
    [
      'big-endian words',
      bytesOf('RIFX', be(4, 0), 'WAVE', wavFormat({ words: be }), chunk('data', words16(be), { words: be })),
    ],
    [
      'BW64 sizes',
      bytesOf(
        'BW64',
        le(4, -1),
        'WAVE',
        chunk('ds64', bytesOf(le(8, 0, 8, 4), le(4, 0))),
        wavFormat(),
        chunk('data', words16(), { size: -1 }),
        chunk('JUNK', bytesOf('abcd')),
      ),
    ],
  ])('with %s', async (_, bytes) => {
    expect(await samplesOf(bytes)).toEqual(LEVELS);
    expect((await read(bytes)).warnings).toEqual([]);
  });

  test.each([
    [12, 2, '16'],
    [20, 3, '24'],
    [20, 4, '32'],
    [24, 4, '32'],
    [36, 5, '64f'],
    [64, 8, '64f'],
  ])('%i bits in %i bytes', async (bits, wordBytes, exactDepth) => {
    const data = bytesOf(le(wordBytes, ...LEVELS.map((level) => level * 2 ** (8 * wordBytes - 1))));
    const bytes = wav(wavFormat({ bits, wordBytes }), chunk('data', data));
    expect(await samplesOf(bytes)).toEqual(LEVELS);
    expect((await read(bytes)).info).toMatchObject({ bitDepth: bits, exactDepth, endianness: 'little' });
  });

  test('24 bits at the bottom of 4 bytes', async () => {
    const bytes = wav(wavFormat({ bits: 24, wordBytes: 4 }), chunk('data', bytesOf(le(4, 1, -(2 ** 22)))));
    expect(await samplesOf(bytes)).toEqual([2 ** -23, -0.5]);
  });

  test('32-bit words are whole in precise blocks and rounded in plain ones', async () => {
    const bytes = wav(wavFormat({ bits: 32 }), chunk('data', bytesOf(le(4, 2 ** 30 + 1))));
    expect(await samplesOf(bytes)).toEqual([0.5 + 2 ** -31]);
    expect([...(await openAudio(memorySource(bytes))).blocks()]).toEqual([[Float32Array.of(0.5)]]);
  });

  test('a size left from early in a recording is overruled', async () => {
    const result = await read(wav(wavFormat(), chunk('data', Buffer.alloc(20_000, 1), { size: 100 })));
    expect(result).toMatchObject({ frames: 10_000, warnings: [expect.stringMatching(/too short/)] });
  });

  test('a size that wrapped at 4 GB is unwrapped', async () => {
    const header = wav(wavFormat({ rate: 48000 }), chunk('data', bytesOf(), { size: 1000 }));
    const { info } = await openAudio(hugeSource(header, header.length + 2 ** 32 + 1000));
    expect(info.expectedFrames).toBe(2 ** 31 + 500);
  });

  test('an empty data chunk does not swallow the chunk after it', async () => {
    const result = await read(wav(wavFormat(), chunk('data', bytesOf()), chunk('LIST', bytesOf('INFO'))));
    expect(result).toMatchObject({ frames: 0, warnings: [] });
  });

  test('samples that are not numbers become silence, and overs stay', async () => {
    const bytes = wav(
      wavFormat({ tag: 3, bits: 64 }),
      chunk('data', bytesOf(Float64Array.of(NaN, -Infinity, 1e300, 2).buffer)),
    );
    expect(await samplesOf(bytes)).toEqual([0, 0, 0, 2]);
    expect((await read(bytes)).warnings).toEqual([expect.stringMatching(/not numbers/)]);
  });

  const point = (id, frame) => bytesOf(le(4, id, 0), 'data', le(4, 0, 0, frame));

  test('cue points get their names and lengths, in order of time', async () => {
    const points = chunk('cue ', bytesOf(le(4, 3), point(7, 2), point(8, 1), point(9, 99)));
    const label = chunk('labl', bytesOf(le(4, 7), Buffer.from('Café\0')));
    const list = chunk(
      'LIST',
      bytesOf('adtl', label, chunk('ltxt', bytesOf(le(4, 8, 50), 'rgn ', le(8, 0)))),
    );
    expect((await read(wav(list, wavFormat(), DATA, points))).cues).toEqual([
      { name: '', start: 1, frames: 3 },
      { name: 'Café', start: 2, frames: 0 },
    ]);
  });

  test('cue points stop at the limit', async () => {
    const points = Buffer.concat(Array.from({ length: MAX_CUES_PER_FILE + 5 }, (_, id) => point(id, 1)));
    const { cues, warnings } = await read(wav(wavFormat(), DATA, chunk('cue ', bytesOf(le(4, -1), points))));
    expect(cues).toHaveLength(MAX_CUES_PER_FILE);
    expect(warnings).toEqual([expect.stringMatching(/cue points/)]);
  });
});

describe('AIFF', () => {
  const part = (id, ...parts) => chunk(id, bytesOf(...parts), { words: be });
  // 22254.545… Hz, the rate of the first Macintosh.
  const common = (bits, code) =>
    part('COMM', be(2, 1), be(4, 4), be(2, bits, 0x400d, 0xaddd, 0x1745, 0xd174, 0x5d17), code);

  test('has a fractional rate, an offset to its sound, and markers', async () => {
    const markers = part('MARK', be(2, 2, 1), be(4, 1), '\x02ab\0', be(2, 2), be(4, 3), '\x01c');
    const bytes = part(
      'FORM',
      'AIFF',
      part('SSND', be(4, 3, 0), 'xyz', words16(be)),
      markers,
      common(16, ''),
    );
    expect(await samplesOf(bytes)).toEqual(LEVELS);
    expect(await read(bytes)).toMatchObject({
      info: { sampleRate: 22255 },
      cues: [
        { name: 'ab', start: 1 },
        { name: 'c', start: 3 },
      ],
    });
  });

  test.each([
    ['twos', 2, be],
    ['in24', 3, be],
    ['in32', 4, be],
    ['23ni', 4, le],
  ])('compression %s', async (code, size, words) => {
    const sound = part(
      'SSND',
      be(4, 0, 0),
      words(size, ...LEVELS.map((level) => level * 2 ** (8 * size - 1))),
    );
    expect(await samplesOf(part('FORM', 'AIFC', common(16, code), sound))).toEqual(LEVELS);
  });
});

test('little-endian AU', async () => {
  expect(await samplesOf(bytesOf('dns.', le(4, 24, 8, 3, 8000, 1), words16()))).toEqual(LEVELS);
});

test('MPEG layer I', async () => {
  const frame = bytesOf([0xff, 0xff, 0x18, 0xc0], Buffer.alloc(44));
  const result = await read(bytesOf(...Array(10).fill(frame)));
  expect(result).toMatchObject({ frames: 3840, info: { encoding: 'MP1', sampleRate: 32000, channels: 1 } });
});

describe('refusals', () => {
  test.each([
    [bytesOf(), 'it is empty'],
    [bytesOf('Dear diary, '.repeat(50)), 'it is not an audio file, or not of a kind that Waveloom can read'],
    [id3(50), 'it holds tags but no audio'],
    [bytesOf('MThd', Buffer.alloc(20)), 'it is a MIDI file, which Waveloom cannot import as audio'],
    [wav(wavFormat()), 'it holds no audio data'],
    [wav(wavFormat()).subarray(0, 25), 'its header is damaged or cut off'],
    [wav(wavFormat({ tag: 0x2000 }), DATA), 'its audio is encoded as AC-3, which Waveloom cannot read'],
    [wav(wavFormat({ channels: 0 }), DATA), 'it has no channels'],
    [wav(wavFormat({ channels: 65 }), DATA), 'it has 65 channels; the limit is 64'],
    [
      wav(wavFormat({ rate: 768_001 }), DATA),
      'its sample rate is 768,001 Hz; the limits are 1,000 to 768,000 Hz',
    ],
    [bytesOf('.snd', be(4, 24, 8, 3, 8000, -1)), 'it has 4,294,967,295 channels; the limit is 64'],
  ])('case %#', async (bytes, message) => {
    await expect(read(bytes)).rejects.toMatchObject({ name: 'InputError', message });
  });

  test('a file past the longest duration', async () => {
    const source = hugeSource(bytesOf('.snd', be(4, 24, -1, 1, 8000, 1)), 2 ** 32);
    await expect(openAudio(source)).rejects.toThrow('it is longer than the limit of 100 hours');
  });

  test('the limits themselves are allowed', async () => {
    const { info } = await read(
      wav(wavFormat({ channels: 64, rate: 768_000 }), chunk('data', Buffer.alloc(128))),
    );
    expect(info).toMatchObject({ channels: 64, sampleRate: 768_000, expectedFrames: 1 });
  });
});
