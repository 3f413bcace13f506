import type { Tempo } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { bigEndian, type BytePart, joinBytes, utf8 } from '../audio/write/bytes.ts';
import { dataBytesOf } from './messages.ts';
import type { SongTrack } from './read-midi-file.ts';

// The writer of `midi-file` copies a whole track for each event, so its time grows with the square of the notes.

const TICKS_PER_QUARTER = 960;
const LONGEST_DELTA = 2 ** 28 - 1;
const META = { text: 0x01, name: 0x03, end: 0x2f, tempo: 0x51, metre: 0x58 };

function variableLength(number: number): number[] {
  const bytes = [number & 127];
  for (let rest = number >> 7; rest > 0; rest >>= 7) bytes.unshift(128 | (rest & 127));
  return bytes;
}

function meta(type: number, data: Iterable<number> = []): number[] {
  const bytes = [...data];
  return [0xff, type, ...variableLength(bytes.length), ...bytes];
}

/** Unlike a chunk of RIFF, it is not padded. */
function chunk(id: string, body: Uint8Array): BytePart {
  return [id, bigEndian(4, body.length), body];
}

function trackChunk(events: { tick: number; bytes: number[] }[], end: number): BytePart {
  const body: number[] = [];
  let reached = 0;
  for (const { tick, bytes } of [
    ...events,
    { tick: Math.max(end, events.at(-1)?.tick ?? 0), bytes: meta(META.end) },
  ]) {
    for (; tick - reached > LONGEST_DELTA; reached += LONGEST_DELTA)
      body.push(...variableLength(LONGEST_DELTA), ...meta(META.text));
    body.push(...variableLength(tick - reached), ...bytes);
    reached = tick;
  }
  return chunk('MTrk', Uint8Array.from(body));
}

/** Type 0 merges the tracks. Type 1 has one for the tempo, and then those given. */
export function writeMidiFile(
  tracks: readonly SongTrack[],
  duration: Seconds,
  { bpm, beatsPerBar, beatUnit }: Tempo,
  type: 0 | 1,
): Uint8Array {
  const microseconds = Math.min(2 ** 24 - 1, Math.round((60e6 * beatUnit) / (4 * bpm)));
  const tickAt = (time: Seconds): number => Math.round((time * 1e6 * TICKS_PER_QUARTER) / microseconds);
  const eventsOf = (messages: SongTrack['messages']): { tick: number; bytes: number[] }[] =>
    messages.map(({ time, message }) => ({
      tick: tickAt(time),
      bytes: message.slice(0, 1 + dataBytesOf(message[0])),
    }));
  const opening = [
    meta(META.tempo, bigEndian(3, microseconds)),
    meta(META.metre, [beatsPerBar, Math.log2(beatUnit), 96 / beatUnit, 8]),
  ].map((bytes) => ({ tick: 0, bytes }));
  const lists =
    type === 0
      ? [
          [
            ...opening,
            ...eventsOf(tracks.flatMap(({ messages }) => messages).sort((a, b) => a.time - b.time)),
          ],
        ]
      : [
          opening,
          ...tracks.map(({ name, messages }) => [
            { tick: 0, bytes: meta(META.name, utf8(name)) },
            ...eventsOf(messages),
          ]),
        ];
  const header = joinBytes([type, lists.length, TICKS_PER_QUARTER].map((field) => bigEndian(2, field)));
  return joinBytes(
    chunk('MThd', header),
    lists.map((events) => trackChunk(events, tickAt(duration))),
  );
}
