import { describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { crc32 } from '#engine/formats/audio/checksums.ts';
import { openAudio } from '#engine/formats/audio/read/open-audio.ts';
import { guardedSource } from '../../../../support/byte-sources.ts';
import { withSamplerChunk } from '../../../../support/instruments.ts';
import { fuzzCases } from '../../../../support/mutations.ts';
import { has } from '../../../../support/rigs.ts';
import { noise } from '../../../../support/signals.ts';
import { encode as write } from '../write/writing.ts';
import { encode, errorDb, read } from './support.ts';

const KINDS = [
  ['wav', 'pcm_s24le'],
  ['wav', 'adpcm_ms'],
  ['wav', 'adpcm_ima_wav'],
  ['aiff', 'adpcm_ima_qt'],
  ['au', 'pcm_f32be'],
  ['caf', 'pcm_s16le'],
  ['flac', 'flac'],
  ['mp3', 'libmp3lame'],
  ['mp2', 'mp2'],
  ['aac', 'aac'],
  ['ogg', 'libvorbis -page_duration 50000'],
  ['opus', 'libopus -page_duration 50000'],
  ['oga', 'flac -page_duration 50000'],
  ['m4a', 'aac -movflags +faststart'],
  ['m4a', 'alac -movflags +faststart'],
  ['mp4', 'aac -movflags empty_moov -frag_duration 100000'],
];

describe.runIf(has.codecs)('damaged files', () => {
  test.each(KINDS)('%s with %s, cut off, gives its start and a warning', async (extension, codec) => {
    const { bytes } = encode(`a.${extension}`, `-c:a ${codec}`, { frames: 100_000 });
    const [whole, part] = [await read(bytes), await read(bytes.subarray(0, Math.floor(0.7 * bytes.length)))];
    expect(part.warnings).toEqual([expect.stringMatching(/cut off/)]);
    expect(part.frames / whole.frames).toBeGreaterThan(0.4);
    expect(part.frames / whole.frames).toBeLessThan(0.8);
    expect(errorDb(part.channels, whole.channels)).toBe(-Infinity);
  });

  test('an M4A that lost its index says so', async () => {
    const { bytes } = encode('a.m4a', '-c:a aac');
    await expect(read(bytes.subarray(0, 2000))).rejects.toThrow('its index is missing');
  });

  test.each([
    ['flac', 'flac', 1],
    ['m4a', 'aac', 1],
    ['m4a', 'alac', 1],
    ['mp3', 'libmp3lame', 0.75],
    ['ogg', 'libvorbis -page_duration 50000', 0.5],
  ])('%s with %s goes on after a hole', async (extension, codec, share) => {
    const { bytes } = encode(`a.${extension}`, `-c:a ${codec}`, { frames: 100_000 });
    const start = Math.floor(0.6 * bytes.length);
    const result = await read(bytes.fill(0xaa, start, start + (bytes.length >> 3)));
    expect(result.warnings).toEqual([expect.stringMatching(/damaged/)]);
    expect(result.frames).toBeGreaterThanOrEqual(share * 100_000);
    expect(result.frames).toBeLessThan(101_000);
  });

  test.each([
    ...KINDS,
    ['caf', 'alac'],
    ['m4a', 'aac'],
    ['wav', 'pcm_s16le -rf64 always'],
    ['wav', 'libgsm_ms -ac 1 -ar 8000'],
  ])('%s with %s, with random changes, gives sound or an InputError', async (extension, codec) => {
    await expectToSurviveChanges(
      encode(`a.${extension}`, `-c:a ${codec} -fflags +bitexact`, { frames: 9000 }).bytes,
    );
  });
});

test.each(['wav', 'aiff'])(
  '%s with cues and tags, with random changes, gives sound or an InputError',
  async (format) => {
    const cues = [
      { name: 'Point', start: 5, frames: 0 },
      { name: 'Région', start: 20, frames: 50 },
    ];
    const { bytes } = await write(format, [noise(100, 1)], { cues, tags: { title: 'Title' } });
    await expectToSurviveChanges(format === 'wav' ? withSamplerChunk(bytes, 60, 0.5, [20, 69]) : bytes);
  },
);

async function expectToSurviveChanges(bytes) {
  for (const fuzz of fuzzCases(100))
    expect(await faultIn(mutate(bytes, fuzz)), `seed ${fuzz.seed}`).toBeUndefined();
}

function mutate(original, { seed, below }) {
  const bytes = new Uint8Array(original);
  for (let changes = 1 + below(5); changes > 0; changes--) {
    // Headers and indexes lie at the ends.
    const at = [below(80), below(900), bytes.length - 1 - below(900), below(bytes.length)][below(4)];
    bytes.fill([0, 0xff, 0x7f, below(256)][below(4)], at, at + 1 + below(4));
  }
  if (seed % 2 === 0) mendOggChecksums(Buffer.from(bytes.buffer));
  return below(5) === 0 ? bytes.subarray(0, below(bytes.length) >> below(8)) : bytes;
}

/** So that changes get past the container and reach the codec. */
function mendOggChecksums(bytes) {
  for (let start = bytes.indexOf('OggS'); start >= 0 && start + 27 <= bytes.length;) {
    const next = bytes.indexOf('OggS', start + 4);
    const page = bytes.subarray(start, next < 0 ? bytes.length : Math.max(next, start + 27));
    page.writeUInt32LE(crc32(page.fill(0, 22, 26)), 22);
    start = next;
  }
}

async function faultIn(bytes) {
  let reader;
  try {
    reader = await openAudio(guardedSource(bytes));
    const { cues, info } = reader;
    if (
      !cues.every((cue) => cue.start >= 0 && cue.frames >= 0 && cue.start + cue.frames <= info.expectedFrames)
    )
      return 'a cue outside the audio';
    let frames = 0;
    for (const block of reader.blocks()) {
      if (block.length !== reader.info.channels) return 'a wrong number of channels';
      if (block.some((samples) => !samples.length || !samples.every(Number.isFinite))) return 'a bad block';
      if ((frames += block[0].length) > 5_000_000) return 'far too many frames';
    }
    return undefined;
  } catch (error) {
    return error instanceof InputError ? undefined : error;
  } finally {
    reader?.close();
  }
}
