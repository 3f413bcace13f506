import { describe, expect, test } from 'vitest';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import { memorySource } from '../../../../support/byte-sources.ts';
import { has } from '../../../../support/rigs.ts';
import { bytesOf, chunk, encode, wav, wavFormat } from './support.ts';

describe.runIf(has.codecs)('tags that ffmpeg wrote', () => {
  test.each(['mp3', 'flac', 'ogg', 'opus', 'm4a', 'wav'])('in %s', async (extension) => {
    const words =
      '-metadata title=Weft -metadata artist=Loom -metadata album=Yarn -metadata date=1999 -metadata track=3';
    const { bytes } = encode(`a.${extension}`, words);
    const tags = await readTags(memorySource(new Uint8Array(bytes)));
    expect(tags).toEqual({ title: 'Weft', artist: 'Loom', album: 'Yarn', year: '1999', track: '3' });
  });
});

test('a file that cannot be parsed has no tags', async () => {
  expect(await readTags(memorySource(bytesOf('not audio')))).toEqual({});
  expect(await readTags(memorySource(bytesOf()))).toEqual({});
});

test('the audio before the tags is not read', async () => {
  const tags = chunk('LIST', bytesOf('INFO', chunk('INAM', bytesOf('Weft\0'))));
  const memory = memorySource(wav(wavFormat(), chunk('data', Buffer.alloc(8 << 20)), tags));
  let total = 0;
  const read = (position, target) => {
    total += target.length;
    return memory.read(position, target);
  };
  expect(await readTags({ size: memory.size, read })).toEqual({ title: 'Weft' });
  expect(total).toBeLessThan(1 << 16);
});
