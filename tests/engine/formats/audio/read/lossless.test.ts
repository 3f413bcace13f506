import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ffmpeg, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { seededRandom } from '../../../../support/signals.ts';
import { be, bytesOf, cases, encode, errorDb, id3, le, read } from './support.ts';

describe.runIf(has.codecs)('lossless encodings', () => {
  test.each([
    ...cases('wav', 'pcm_u8 pcm_s16le pcm_s24le pcm_s32le pcm_f32le pcm_f64le pcm_alaw pcm_mulaw'),
    ...cases(
      'aiff',
      'pcm_s8 pcm_u8 pcm_s16be pcm_s16le pcm_s24be pcm_s32be pcm_f32be pcm_f64be pcm_alaw pcm_mulaw adpcm_ima_qt',
    ),
    ...cases('au', 'pcm_s8 pcm_s16be pcm_s24be pcm_s32be pcm_f32be pcm_f64be pcm_alaw pcm_mulaw'),
    ...cases('caf', 'pcm_s8 pcm_s16le pcm_s24be pcm_f32le pcm_f64be pcm_alaw pcm_mulaw adpcm_ima_qt alac'),
    ['wav', 'pcm_s16le -rf64 always -write_bext 1'],
    ['flac', 'flac -sample_fmt s16'],
    ['flac', 'flac -compression_level 12'],
    ['flac', 'flac -lpc_type fixed -ch_mode left_side'],
    ['flac', 'flac -ch_mode right_side'],
    ['flac', 'flac -ch_mode mid_side'],
    ['oga', 'flac'],
    ['m4a', 'alac'],
    ['m4a', 'alac -sample_fmt s16p -movflags +faststart'],
    ['m4a', 'alac -compression_level 0'],
    ['mov', 'alac'],
  ])('%s with %s equals what ffmpeg reads', async (extension, codec) => {
    const { path, bytes } = encode(`a.${extension}`, `-c:a ${codec}`);
    const [ours, theirs] = [await read(bytes), readWithFfmpeg(path)];
    expect(ours).toMatchObject({ frames: theirs.channels[0].length, warnings: [], progress: 1 });
    expect(ours.info).toMatchObject({ sampleRate: 44100, channels: 2 });
    expect(Math.abs(ours.info.expectedFrames - ours.frames)).toBeLessThan(1024);
    expect(errorDb(ours.channels, theirs.channels)).toBe(-Infinity);
  });

  test.each([
    ['wav', 'ima-adpcm', 2],
    ['wav', 'ms-adpcm', 2],
    ['wav', 'ms-adpcm', 1],
    ['wav', 'gsm-full-rate', 1],
  ])('%s with %s equals what SoX reads', async (extension, encoding, channels) => {
    const { path } = encode('a.wav', '-c:a pcm_s16le', { channels, sampleRate: 8000 });
    const [coded, plain] = [`${path}.${extension}`, `${path}.plain.wav`];
    execFileSync('sox', [path, '-e', encoding, coded]);
    execFileSync('sox', [coded, '-e', 'signed', '-b', '16', plain]);
    const ours = await read(readFileSync(coded));
    expect(ours.frames).toBe(20_011);
    expect(errorDb(ours.channels, readWithFfmpeg(plain).channels)).toBe(-Infinity);
  });

  test('GSM in AIFF-C equals what ffmpeg reads', async () => {
    const { path, bytes } = encode('a.gsm', '-c:a libgsm', { channels: 1, sampleRate: 8000 });
    const common = bytesOf(
      'COMM',
      be(4, 24),
      be(2, 1),
      be(4, 0),
      be(2, 16, 0x400b, 0xfa00, 0, 0, 0),
      'GSM ',
      [0, 0],
    );
    const ours = await read(
      bytesOf('FORM', be(4, 0), 'AIFC', common, 'SSND', be(4, bytes.length + 8, 0, 0), bytes),
    );
    expect(errorDb(ours.channels, readWithFfmpeg(path).channels)).toBe(-Infinity);
  });

  test.each([
    [32, '-8'],
    [32, '--lax -l 32 -b 65535 -r 15'],
    [24, '-0 -b 16'],
    [8, '--ogg'],
  ])('%i-bit audio through flac %s comes back whole', async (bits, options) => {
    const random = seededRandom(bits);
    const level = (at) =>
      at < 9000 ? 0.9 * Math.sin(at / 50) * (at % 2 ? 1 : -1) : at < 20_000 ? 0 : 0.9 * random();
    const integers = Array.from({ length: 30_000 }, (_, at) => Math.round(level(at) * 2 ** (bits - 1)));
    const path = join(scratchFolder(), 'a.raw');
    writeFileSync(path, bytesOf(integers.flatMap((value) => le(bits / 8, value))));
    const raw = `--force-raw-format --endian=little --sign=signed --channels=2 --bps=${bits} --sample-rate=96000`;
    const ours = await read(
      execFileSync('flac', [...`--totally-silent -c ${raw} ${options}`.split(' '), path]),
    );
    const back = integers.map((_, at) => ours.channels[at % 2][at >> 1] * 2 ** (bits - 1));
    expect(back.findIndex((value, at) => value !== integers[at])).toBe(-1);
    expect(ours.info).toMatchObject({ bitDepth: bits, exactDepth: String(bits), expectedFrames: 15_000 });
  });

  test.each(['wav', 'aiff', 'au', 'caf', 'flac'])(
    '%s written to a pipe is read to its end',
    async (format) => {
      const ours = await read(ffmpeg(['-i', encode('a.wav', '-c:a pcm_s16le').path, '-f', format, '-']));
      expect(ours).toMatchObject({ frames: 20_011, warnings: [], info: { expectedFrames: 20_011 } });
    },
  );

  test('FLAC is found after an ID3 tag, and without its header', async () => {
    const { bytes } = encode('a.flac', '-c:a flac');
    expect(await read(bytesOf(id3(300), bytes, 'TAG', Buffer.alloc(125)))).toMatchObject({
      frames: 20_011,
      warnings: [],
    });
    expect(await read(bytes.subarray(100))).toMatchObject({ frames: 20_011, warnings: [] });
  });
});
