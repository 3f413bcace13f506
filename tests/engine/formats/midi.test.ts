import fc from 'fast-check';
import { parseMidi } from 'midi-file';
import { describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { ClockFollower } from '#engine/formats/midi/clock-follower.ts';
import { describeMessage } from '#engine/formats/midi/describe-message.ts';
import { eventOfMessage, messageOfEvent, MidiParser } from '#engine/formats/midi/messages.ts';
import { readMidiFile } from '#engine/formats/midi/read-midi-file.ts';
import { eventsOfSong, partsOfSong } from '#engine/formats/midi/song-parts.ts';
import { writeMidiFile } from '#engine/formats/midi/write-midi-file.ts';
import { playEventSchema } from '#engine/graph/event-schema.ts';
import { midiBytes, noteEvents } from '../../support/midi.ts';
import { checkProperty } from '../../support/property.ts';
import { seededRandom } from '../../support/signals.ts';

function parsed(bytes) {
  const parser = new MidiParser();
  return Array.from(bytes, (byte: number) => parser.take(byte)).filter(Boolean);
}

const notesOf = (bytes) =>
  partsOfSong(readMidiFile(bytes), 1000).flatMap(({ part }) =>
    part.notes.map(({ start, frames, key }) => [key, start, frames]),
  );

describe('a stream of bytes', () => {
  test('follows running status, around real-time bytes and system exclusive', () => {
    expect(parsed([5, 0x91, 60, 0xf8, 100, 62, 0, 0xf0, 1, 2, 0xf7, 3, 0xc0, 7, 8])).toEqual([
      [0xf8, 0, 0],
      [0x91, 60, 100],
      [0x91, 62, 0],
      [0xc0, 7, 0],
      [0xc0, 8, 0],
    ]);
    expect(eventOfMessage(0x91, 62, 0)).toEqual({ type: 'noteOff', channel: 1, key: 62 });
  });

  test('gives only valid events, which turn back into their messages', () => {
    checkProperty(
      fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), (bytes) => {
        for (const message of parsed(bytes)) {
          const event = eventOfMessage(...message);
          expect(describeMessage(message)).not.toMatch(/undefined|NaN/);
          if (event) playEventSchema.parse(event);
          if (!event || event.type === 'noteOff' || event.type === 'panic') continue;
          expect(messageOfEvent(event)).toEqual(message);
        }
      }),
    );
  });
});

test('a clock gives its tempo through jitter, follows a change, and counts from its start', () => {
  const [clock, random] = [new ClockFollower(), seededRandom(1)];
  let time = 0;
  const run = (bpm, quarters) =>
    Array.from({ length: 24 * quarters }, () =>
      clock.take([0xf8, 0, 0], (time += 60 / bpm / 24) + 0.002 * random()),
    ).filter(Boolean);
  expect(run(133, 9).at(-1).quartersPerMinute).toBeCloseTo(133, 1);
  expect(Math.abs(run(90, 3).at(-1).quartersPerMinute - 90)).toBeLessThan(0.3);
  clock.take([0xfc, 0, 0], time);
  expect(run(90, 1)[0].quarters).toBeNull();
  clock.take([0xfa, 0, 0], time);
  expect(run(90, 2).map(({ quarters }) => quarters)).toEqual([0, 1]);
  clock.take([0xf2, 32, 0], time);
  expect(run(90, 1)[0].quarters).toBe(8);
});

describe('a Standard MIDI File', () => {
  const tempo = (deltaTime, bpm) => ({ deltaTime, type: 'setTempo', microsecondsPerBeat: 60e6 / bpm });
  const twoNotes = [...noteEvents(60, 0, 500), ...noteEvents(62, 500, 500)];
  const song = midiBytes([
    [tempo(0, 120), tempo(750, 60)],
    [{ deltaTime: 0, type: 'trackName', text: 'Fl\xc3\xbbte' }, ...twoNotes],
  ]);

  test('has the tempo changes of one track worked into all', () => {
    expect(notesOf(song)).toEqual([
      [60, 0, 500],
      [62, 1250, 1000],
    ]);
    expect(readMidiFile(song)).toMatchObject({
      duration: 2.25,
      quartersPerMinute: 60,
      hasTempoChanges: true,
      tracks: [{}, { name: 'Flûte' }],
    });
  });

  test.each([
    [25, 40, 1000],
    [29, 100, 3000 / 1.001],
  ])(
    'in SMPTE time of %i frames counts seconds, whatever its tempo',
    (framesPerSecond, ticksPerFrame, perSecond) => {
      const bytes = midiBytes([[tempo(0, 33), ...twoNotes]], {
        ticksPerBeat: undefined,
        framesPerSecond,
        ticksPerFrame,
      });
      expect(readMidiFile(bytes).duration).toBeCloseTo(1500 / perSecond, 9);
    },
  );

  test('of type 0 is split by channel, and a pedal reaches every part of its channel', () => {
    const pedal = { deltaTime: 0, type: 'controller', channel: 0, controllerType: 64, value: 127 };
    const parts = partsOfSong(
      readMidiFile(midiBytes([[...noteEvents(60, 0, 9), ...noteEvents(36, 0, 9, 9)], [pedal]])),
      1000,
    );
    expect(parts.map(({ channel, part }) => [channel, part.controls.length])).toEqual([
      [0, 1],
      [9, 0],
    ]);
  });

  test('may be wrapped, hold unknown chunks, or be cut off', () => {
    const odd = Buffer.concat([
      Buffer.from('RIFF....RMIDdata....'),
      song.subarray(0, 14),
      Buffer.from('Junk\0\0\0\x02hi'),
      song.subarray(14),
    ]);
    expect(notesOf(odd)).toEqual(notesOf(song));
    const cut = song.subarray(0, -9);
    expect([notesOf(cut).length, readMidiFile(cut).warnings]).toEqual([
      2,
      ['it is cut off; what is there was read'],
    ]);
    expect(() => readMidiFile(Buffer.from('plain text, and long enough'))).toThrow('it is not a MIDI file');
  });

  test.each([0, 1] as const)('of type %i is written so that the library reads the same', (type) => {
    const tracks = readMidiFile(song).tracks.slice(1);
    const bytes = writeMidiFile(tracks, 3, { bpm: 180, beatsPerBar: 6, beatUnit: 8 }, type);
    const { header, tracks: written } = parseMidi(bytes);
    expect([header.format, written.length]).toEqual([type, type + 1]);
    expect(written[0].slice(0, 2)).toMatchObject([
      { microsecondsPerBeat: 666_667 },
      { numerator: 6, denominator: 8 },
    ]);
    expect(
      written
        .at(-1)
        .filter(({ type: kind }) => kind.startsWith('note'))
        .map(({ deltaTime }) => deltaTime),
    ).toEqual([0, 720, 1080, 1440]);
    expect(readMidiFile(bytes).duration).toBeCloseTo(3, 4);
  });

  test('with any damage gives valid events or a clear error', () => {
    checkProperty(
      fc.property(fc.array(fc.tuple(fc.nat(song.length - 1), fc.nat(255)), { maxLength: 5 }), (changes) => {
        const bytes = song.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        try {
          for (const { frame, event } of eventsOfSong(readMidiFile(bytes), 48_000))
            expect([frame >= 0, playEventSchema.safeParse(event).success]).toEqual([true, true]);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      1000,
    );
  });
});
