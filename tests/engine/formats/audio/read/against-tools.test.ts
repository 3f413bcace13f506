import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ffmpeg, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { decibels, rms, seededRandom } from '../../../../support/signals.ts';
import { be, bytesOf, encode, errorDb, id3, le, read } from './support.ts';

const cases = (extension, codecs) => codecs.split(' ').map((codec) => [extension, codec]);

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

describe.runIf(has.codecs)('perceptual encodings', () => {
  test.each([
    ['a.mp3', 'libmp3lame', 2, 44100],
    ['a.mp3', 'libmp3lame -q:a 2', 1, 48000],
    ['a.mp3', 'libmp3lame', 2, 22050],
    ['a.mp3', 'libmp3lame', 1, 8000],
    ['a.ogg', 'libvorbis', 2, 44100],
    ['a.ogg', 'libvorbis -page_duration 50000', 1, 8000],
    ['a.opus', 'libopus', 2, 48000],
    ['a.opus', 'libopus -page_duration 50000', 1, 48000],
    ['a.m4a', 'aac', 2, 44100],
    ['a.m4a', 'aac -movflags +faststart', 1, 44100],
    ['a.m4a', 'aac', 1, 22050],
    ['a.m4a', 'aac', 2, 16000],
    ['a.mov', 'aac', 2, 96000],
  ])(
    '%s with %s, %i channels at %i Hz, lines up with its source',
    async (name, codec, channels, sampleRate) => {
      const { source, path, bytes } = encode(name, `-c:a ${codec}`, { channels, sampleRate });
      const ours = await read(bytes);
      expect(ours).toMatchObject({ frames: 20_011, warnings: [] });
      expect(ours.info).toMatchObject({ channels, sampleRate, exactDepth: null, expectedFrames: 20_011 });
      expect(errorDb(ours.channels, source)).toBeLessThan(-15);
      // ffmpeg ends a Vorbis stream of one page a little early.
      const start = ours.channels.map((samples) => samples.subarray(0, 19_000));
      expect(errorDb(start, readWithFfmpeg(path).channels)).toBeLessThan(-40);
    },
  );

  test.each([
    ['a.mp2', 'mp2'],
    ['a.mp3', 'libmp3lame -write_xing 0'],
    ['a.wav', 'libmp3lame'],
    ['a.aac', 'aac'],
    ['a.mp4', 'aac -movflags empty_moov -frag_duration 100000'],
    ['a.mp4', 'aac -movflags default_base_moof -frag_duration 100000 -use_editlist 0'],
  ])('%s with %s, which states no padding, matches ffmpeg', async (name, codec) => {
    const { path, bytes } = encode(name, `-c:a ${codec}`);
    const [ours, theirs] = [await read(bytes), readWithFfmpeg(path).channels];
    expect(ours).toMatchObject({ frames: theirs[0].length, warnings: [] });
    expect(errorDb(ours.channels, theirs)).toBeLessThan(-30);
  });

  test.each(
    [3, 6, 8].flatMap((count) => cases(count, 'ogg:libvorbis opus:libopus m4a:aac m4a:alac flac:flac')),
  )('%i channels of %s come in WAV order', async (channels, kind) => {
    const [extension, codec] = kind.split(':');
    const layout = { 3: '3.0', 6: '5.1', 8: codec === 'alac' ? '7.1(wide)' : '7.1' }[channels];
    const { source, bytes } = encode(
      `a.${extension}`,
      `-af channelmap=channel_layout=${layout} -c:a ${codec}`,
      {
        channels,
        sampleRate: 48000,
      },
    );
    expect(errorDb((await read(bytes)).channels, source)).toBeLessThan(-10);
  });

  test('MP3 is found after tags and junk', async () => {
    const { bytes } = encode('a.mp3', '-c:a libmp3lame -id3v2_version 0');
    const random = seededRandom(1);
    const junk = Array.from({ length: 5000 }, () => 256 * random());
    expect(await read(bytesOf(id3(100), id3(70_000), junk, bytes))).toMatchObject({
      frames: 20_011,
      warnings: [],
    });
  });

  test('MP3 from lame, with checksums, is gapless; free-format MP3 is refused by name', async () => {
    const { source, path } = encode('a.wav', '-c:a pcm_s16le');
    execFileSync('lame', ['--quiet', '-p', path, `${path}.mp3`]);
    const free = execFileSync('lame', ['--quiet', '--freeformat', '-b', '400', path, '-']);
    await expect(read(free)).rejects.toThrow('free-format MP3');
    const ours = await read(readFileSync(`${path}.mp3`));
    expect(ours).toMatchObject({ frames: 20_011, warnings: [] });
    expect(errorDb(ours.channels, source)).toBeLessThan(-15);
  });

  test.each(['libvorbis', 'libopus', 'flac'])('joined Ogg streams of %s play in turn', async (codec) => {
    const [stereo, mono] = [2, 1].map(
      (channels) => encode('a.ogg', `-c:a ${codec}`, { channels, sampleRate: 48000 }).bytes,
    );
    expect(await read(bytesOf(stereo, stereo))).toMatchObject({ frames: 2 * 20_011, warnings: [] });
    expect(await read(bytesOf(stereo, mono))).toMatchObject({
      frames: 20_011,
      warnings: [expect.stringMatching(/changes/)],
    });
  });

  test('Vorbis is found beside video, and after a comment of several pages', async () => {
    const { path } = encode('a.wav', '-c:a pcm_s16le');
    const comment = `comment=${'x'.repeat(100_000)}`;
    const video = ['-f', 'lavfi', '-i', 'color=s=16x16:d=1', '-c:v', 'libtheora'];
    const bytes = ffmpeg(['-i', path, ...video, '-c:a', 'libvorbis', '-metadata', comment, '-f', 'ogg', '-']);
    expect(await read(bytes)).toMatchObject({ frames: 20_011, warnings: [] });
  });

  test('Opus applies the gain in its header', async () => {
    const { path } = encode('a.wav', '-bitexact', { sampleRate: 48000 });
    execFileSync('flac', [
      '--totally-silent',
      '-T',
      'REPLAYGAIN_ALBUM_GAIN=-1 dB',
      '-o',
      `${path}.flac`,
      path,
    ]);
    const [plain, turnedDown] = await Promise.all(
      [path, `${path}.flac`].map((source) => read(execFileSync('opusenc', ['--quiet', source, '-']))),
    );
    // Opus refers to -23 LUFS, which is 5 dB under ReplayGain's level.
    expect(decibels(rms(turnedDown.channels[0]) / rms(plain.channels[0]))).toBeCloseTo(-6, 1);
  });

  test('an iTunSMPB tag sets the start and length of AAC', async () => {
    const { source, bytes } = encode('a.m4a', '-c:a aac -use_editlist 0');
    const box = (type, ...parts) => bytesOf(be(4, 8 + bytesOf(...parts).length), type, ...parts);
    const tag = box(
      '----',
      box('name', be(4, 0), 'iTunSMPB'),
      box('data', be(4, 1, 0), ' 00000000 00000400 000001D5 0000000000004E2B'),
    );
    const [movie, userData] = [bytes.lastIndexOf('moov') - 4, bytes.lastIndexOf('udta') - 4];
    const tagged = box(
      'moov',
      bytes.subarray(movie + 8, userData),
      box('udta', box('meta', be(4, 0), box('ilst', tag))),
    );
    const ours = await read(bytesOf(bytes.subarray(0, movie), tagged));
    expect(ours.frames).toBe(20_011);
    expect(errorDb(ours.channels, source)).toBeLessThan(-15);
  });

  test('AAC in CAF follows its packet table', async () => {
    const { source, bytes } = encode('a.aac', '-c:a aac');
    const packets: Buffer[] = [];
    for (let at = 0; at < bytes.length; at += 7 + packets.at(-1)!.length) {
      packets.push(bytes.subarray(at + 7, at + ((bytes.readUInt32BE(at + 2) >> 5) & 0x1fff)));
    }
    const part = (id, ...parts) => bytesOf(id, be(8, bytesOf(...parts).length), ...parts);
    const rate = Buffer.from(Float64Array.of(44100).buffer).reverse();
    const ours = await read(
      bytesOf(
        'caff\0\x01\0\0',
        part('desc', rate, 'aac ', be(4, 0, 0, 1024, 2, 0)),
        part('kuki', [3, 22, 0, 0, 0, 4, 17, 0x40], Buffer.alloc(12), [5, 2, 0x12, 0x10]),
        part('data', be(4, 0), ...packets),
        part(
          'pakt',
          be(8, packets.length, 20_011),
          be(4, 1024, 469),
          packets.flatMap(({ length }) => [0x80 | (length >> 7), length & 127]),
        ),
      ),
    );
    expect(ours).toMatchObject({ frames: 20_011, warnings: [] });
    expect(errorDb(ours.channels, source)).toBeLessThan(-15);
  });
});
