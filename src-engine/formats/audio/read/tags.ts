import type { ByteSource } from '#engine/formats/byte-streams.ts';
import { TAG_NAMES, type Tags } from '../types.ts';
import { mendCodePage } from './old-code-pages.ts';

/** Tags lie at a file's ends. A parser that has read this much is walking through the audio. */
const READ_BUDGET_BYTES = 32 << 20;

/** Never throws: a file whose tags cannot be read has none. */
export async function readTags(source: ByteSource): Promise<Tags> {
  try {
    const { parseBlob } = await import('music-metadata');
    const { common } = await parseBlob(lazyBlob(source), { skipCovers: true, duration: false });
    const found: Tags = {
      title: common.title,
      artist: common.artist,
      album: common.album,
      year: common.year?.toString(),
      track: common.track.no?.toString(),
      genre: common.genre?.[0],
      // iTunes keeps its own data, such as iTunNORM, in comments.
      comment: common.comment?.find(({ text, descriptor }) => text && !descriptor?.startsWith('iTun'))?.text,
    };
    const tags: Tags = {};
    for (const name of TAG_NAMES) {
      const value = found[name]?.replaceAll('\0', '').trim();
      if (value) tags[name] = mendCodePage(value);
    }
    return tags;
  } catch {
    return {};
  }
}

/** As much of a Blob as music-metadata uses, which is its one way to seek without Node's files. */
function lazyBlob(source: ByteSource): Blob {
  let budget = READ_BUDGET_BYTES;
  const read = (start: number, end: number): ArrayBuffer => {
    budget -= end - start;
    if (budget < 0) throw new RangeError('The tags are too large to read.');
    const bytes = new Uint8Array(end - start);
    source.read(start, bytes);
    return bytes.buffer;
  };
  const slice = (start: number, end: number): Pick<Blob, 'arrayBuffer'> => ({
    arrayBuffer: async () => read(start, end),
  });
  return { size: source.size, type: '', slice } as Blob;
}
