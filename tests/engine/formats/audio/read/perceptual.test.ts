import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ffmpeg, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { decibels, rms, seededRandom } from '../../../../support/signals.ts';
import { be, bytesOf, cases, encode, errorDb, id3, read } from './support.ts';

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
