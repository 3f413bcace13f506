/** Which part of an MP4 track is the recording, by iTunes' tag or else by the edit list. */
import type { Frames } from '#engine/quantities.ts';
import type { PacketCodec, Span } from '../codecs/packet-codec.ts';
import type { Input } from '../input.ts';
import { after, type Box, boxesIn, fieldAfterDates, fieldsOf, findBox } from './mp4-boxes.ts';
import { mediaDuration, type Track } from './mp4-packets.ts';

interface Edit {
  /** In ticks of the movie. Zero leaves the end open. */
  duration: number;
  /** In ticks of the track. */
  start: number;
}

export function readSpan(input: Input, track: Track, { layout, packetFrames }: PacketCodec): Span {
  const framesPerTick = (header: Box | undefined): number =>
    layout.sampleRate / (fieldAfterDates(input, header) || layout.sampleRate);
  const trackTick = framesPerTick(findBox(input, track.track, 'mdia', 'mdhd'));
  const movieTick = framesPerTick(findBox(input, track.movie, 'mvhd'));
  const estimate = Math.round(mediaDuration(input, track) * trackTick);

  const tagged = readItunesSpan(input, track.movie, estimate, packetFrames);
  if (tagged) return tagged;
  const edits = readEdits(input, track.track);
  if (edits.length > 1) input.warn('its list of edits was ignored, so all of its audio was read');
  const skip = edits.length === 1 ? Math.round(edits[0].start * trackTick) : Infinity;
  if (skip >= estimate) return { skip: 0, estimate };
  const [rest, edited] = [estimate - skip, Math.round(edits[0].duration * movieTick)];
  // The movie's ticks are coarse, so the track's own length is the better one where the two agree.
  return { skip, length: edited > 0 && edited < rest - movieTick ? edited : rest, estimate };
}

function readEdits(input: Input, track: Box): Edit[] {
  const box = findBox(input, track, 'edts', 'elst');
  if (!box) return [];
  const fields = fieldsOf(input, box);
  const isWide = fields.u8() === 1;
  const edits: Edit[] = [];
  for (let left = fields.skip(3).u32(); left > 0 && fields.remaining >= (isWide ? 20 : 12); left--) {
    const [duration, start] = isWide ? [fields.i64(), fields.i64()] : [fields.u32(), fields.i32()];
    fields.skip(4);
    // A start of -1 is a pause before the track begins.
    if (start >= 0) edits.push({ duration, start });
  }
  return edits;
}

function readItunesSpan(input: Input, movie: Box, estimate: Frames, packetFrames: Frames): Span | undefined {
  const meta = findBox(input, movie, 'udta', 'meta');
  const list = meta && findBox(input, after(meta, 4), 'ilst');
  for (const item of list ? boxesIn(input, list, '----') : []) {
    const [name, data] = [findBox(input, item, 'name'), findBox(input, item, 'data')];
    if (!name || !data || input.ascii(name.start + 4, 8) !== 'iTunSMPB') continue;
    const words = input
      .ascii(data.start + 8, 64)
      .trim()
      .split(' ');
    const [priming, padding, length] = words.slice(1).map((word) => Number.parseInt(word, 16));
    // HE-AAC may be counted at the rate of its core. A tag that fits neither rate was copied from another file.
    const scale = [1, 2].find(
      (by) => Math.abs(by * (priming + length + padding) - estimate) <= 3 * packetFrames,
    );
    if (scale && length > 0 && priming >= 0)
      return { skip: scale * priming, length: scale * length, estimate };
  }
  return undefined;
}
