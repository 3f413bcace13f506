import { describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { EXPORT_FORMATS } from '#engine/formats/audio/types.ts';
import { createAudioWriter } from '#engine/formats/audio/write/create-audio-writer.ts';
import { readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { noise, peak, sine } from '../../../../support/signals.ts';
import { DEFAULTS, encode, encodeToFile, memorySink } from './writing.ts';

describe.each(EXPORT_FORMATS)('%s', (format) => {
  test('reports the peak and the samples over full scale, and leaves the block alone', async () => {
    const samples = Float32Array.of(0.5, 1, -1, 1.25, -2, NaN, Infinity);
    const block = [samples.slice()];
    expect((await encode(format, block, {}, 2)).report).toEqual({ frames: 7, peak: 2, samplesOver: 2 });
    expect(block[0]).toEqual(samples);
  });

  test('writes silence for NaN and infinity', async () => {
    const [broken, mended] = [sine(440, 5000, 44_100), sine(440, 5000, 44_100)];
    broken.set([NaN, Infinity, -Infinity], 2000);
    mended.fill(0, 2000, 2003);
    const options = { depth: format === 'flac' ? '24' : '32f' };
    expect((await encode(format, [broken], options)).bytes).toEqual(
      (await encode(format, [mended], options)).bytes,
    );
  });

  test('gives the same bytes each time', async () => {
    const block = [noise(9000, 1), noise(9000, 2)];
    expect((await encode(format, block)).bytes.equals((await encode(format, block)).bytes)).toBe(true);
  });

  test('can be empty', async () => {
    const { report, bytes } = await encode(format, [new Float32Array(0)]);
    expect(report).toEqual({ frames: 0, peak: 0, samplesOver: 0 });
    expect(bytes.length).toBeGreaterThan(0);
  });

  test("passes on the sink's error, and can then be closed", async () => {
    const full = new Error('the disk is full');
    const sink = {
      write(position, bytes) {
        if (position + bytes.length > 10_000) throw full;
      },
    };
    const writer = await createAudioWriter(sink, { ...DEFAULTS, format });
    expect(() => writer.write([noise(100_000, 1), noise(100_000, 2)])).toThrow(full);
    writer.close();
    writer.close();
    expect(() => writer.finish()).toThrow('closed');
  });
});

test.each([
  [{ format: 'mp3', channels: 6 }, 'MP3 holds 1 to 2 channels, not 6'],
  [{ format: 'wav', channels: 0 }, 'WAV holds 1 to 64 channels, not 0'],
  [{ format: 'mp3', sampleRate: 96_000 }, 'MP3 cannot be written at 96000 Hz; choose 8000, 11025'],
  [{ format: 'mp3', kilobitsPerSecond: 64 }, 'at 64 kbit/s; choose 112, 128'],
  [{ format: 'flac', depth: '32f' }, 'choose 8, 16 or 24 bits'],
  [{ format: 'flac', sampleRate: 96_001 }, 'the nearest is 96000 Hz'],
  [{ format: 'ogg', sampleRate: 384_000 }, 'the nearest is 200000 Hz'],
  [{ format: 'ogg', quality: 11 }, 'from 0 to 10'],
  [{ format: 'au', sampleRate: 44_100.25 }, 'the nearest is 44100 Hz'],
])('%o is refused before anything is written', async (options, cause) => {
  const sink = memorySink();
  const opening = createAudioWriter(sink, { ...DEFAULTS, ...options });
  await expect(opening).rejects.toThrow(InputError);
  await expect(opening).rejects.toThrow(cause);
  expect(sink.contents()).toHaveLength(0);
});

test('a block of the wrong shape is refused', async () => {
  const writer = await createAudioWriter(memorySink(), { ...DEFAULTS, format: 'wav' });
  expect(() => writer.write([noise(5, 1)])).toThrow(RangeError);
  expect(() => writer.write([noise(5, 1), noise(4, 1)])).toThrow(RangeError);
});

describe.runIf(has.codecs)('over full scale', () => {
  const block = [Float64Array.of(1.5, -1.5, 1e300)];

  test.each([
    ['16', [1 - 2 ** -15, -1, 1 - 2 ** -15]],
    ['32', [1 - 2 ** -31, -1, 1 - 2 ** -31]],
    ['32f', [1.5, -1.5, (2 - 2 ** -23) * 2 ** 127]],
    ['64f', [1.5, -1.5, 1e300]],
  ])('depth %s keeps what it can, and never wraps', async (depth, expected) => {
    expect([...readWithFfmpeg(await encodeToFile('wav', block, { depth })).channels[0]]).toEqual(expected);
  });

  test('Ogg Vorbis keeps the level up to +12 dB', async () => {
    const back = readWithFfmpeg(await encodeToFile('ogg', [sine(440, 50_000, 44_100, 3.9)]));
    expect(peak(back.channels[0]) / 3.9).toBeCloseTo(1, 1);
  });
});
