import { defineAnalyzer } from './analyzer.ts';

export const format = defineAnalyzer({
  id: 'format',
  label: 'Format',
  help: 'How the audio is stored, its length as decoded, and its tags',
  fields: {
    size: { label: 'Size', unit: 'bytes' },
    container: { label: 'Container' },
    encoding: { label: 'Encoding' },
    bitDepth: { label: 'Bit depth', unit: 'bits' },
    endianness: { label: 'Byte order' },
    sampleRate: { label: 'Sample rate', unit: 'Hz' },
    channels: { label: 'Channels' },
    frames: { label: 'Frames' },
    duration: { label: 'Duration', unit: 's' },
    title: { label: 'Title' },
    artist: { label: 'Artist' },
    album: { label: 'Album' },
    year: { label: 'Year' },
    track: { label: 'Track' },
    genre: { label: 'Genre' },
    comment: { label: 'Comment' },
  },
  start({ info: { container, encoding, bitDepth, endianness, sampleRate, channels }, bytes, tags }) {
    const {
      title = null,
      artist = null,
      album = null,
      year = null,
      track = null,
      genre = null,
      comment = null,
    } = tags;
    let frames = 0;
    return {
      add: (block) => void (frames += block[0].length),
      finish: () => ({
        size: bytes,
        container,
        encoding,
        bitDepth,
        endianness,
        sampleRate,
        channels,
        frames,
        duration: frames / sampleRate,
        title,
        artist,
        album,
        year,
        track,
        genre,
        comment,
      }),
    };
  },
});
