import { type MidiData, type MidiEvent, parseMidi } from 'midi-file';
import { InputError, messageOf } from '#engine/errors.ts';
import { MAX_DURATION } from '#engine/limits.ts';
import type { Seconds } from '#engine/quantities.ts';
import { decodeText } from '../text.ts';
import { type MidiMessage, STATUS } from './messages.ts';

const HEADER_BYTES = 14;
/** Wrappers such as RMID and MacBinary put up to so many bytes first. */
const LONGEST_PREFIX = 512;
const USUAL_QUARTER: Seconds = 0.5;

export interface SongTrack {
  name: string;
  /** In order of time. */
  messages: { time: Seconds; message: MidiMessage }[];
}

export interface Song {
  tracks: SongTrack[];
  duration: Seconds;
  /** Of the tempo that lasts longest. Null for a file that counts SMPTE time. */
  quartersPerMinute: number | null;
  hasTempoChanges: boolean;
  /** The first. */
  metre: { beatsPerBar: number; beatUnit: number } | null;
  warnings: string[];
}

function hasIdAt(bytes: Uint8Array, at: number, id: string): boolean {
  return String.fromCharCode(...bytes.subarray(at, at + 4)) === id;
}

/** The library refuses chunks that it does not know, which a reader must skip, so it is given one track at a time. */
function parseTracks(bytes: Uint8Array, warnings: string[]): MidiData {
  const start = Array.from({ length: LONGEST_PREFIX }).findIndex((_, at) => hasIdAt(bytes, at, 'MThd'));
  if (start < 0 || bytes.length < start + HEADER_BYTES) throw new InputError('it is not a MIDI file');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const head = Uint8Array.of(
    ...bytes.subarray(start, start + 4),
    0,
    0,
    0,
    6,
    ...bytes.subarray(start + 8, start + 10),
    0,
    1,
    ...bytes.subarray(start + 12, start + HEADER_BYTES),
  );
  const tracks: MidiEvent[][] = [];
  let header: MidiData['header'] | undefined;
  for (let at = start + 8 + view.getUint32(start + 4), end = 0; at + 8 <= bytes.length; at = end) {
    end = at + 8 + view.getUint32(at + 4);
    if (!hasIdAt(bytes, at, 'MTrk')) continue;
    const single = new Uint8Array(HEADER_BYTES + Math.min(end, bytes.length) - at);
    single.set(head);
    single.set(bytes.subarray(at, end), HEADER_BYTES);
    new DataView(single.buffer).setUint32(HEADER_BYTES + 4, single.length - HEADER_BYTES - 8);
    if (end > bytes.length) warnings.push('it is cut off; what is there was read');
    try {
      const parsed = parseMidi(single);
      header = parsed.header;
      tracks.push(parsed.tracks[0]);
    } catch (error) {
      warnings.push(`its track ${tracks.push([])} is damaged, and is left out (${messageOf(error)})`);
    }
  }
  if (!header) throw new InputError('it has no track that can be read');
  if (!(header.ticksPerBeat ?? header.ticksPerFrame)) throw new InputError('its unit of time is 0');
  return { header, tracks };
}

function bytesOfEvent(event: MidiEvent): number[] | null {
  switch (event.type) {
    case 'noteOn':
    case 'noteOff':
      return [STATUS[event.type] | event.channel, event.noteNumber, event.velocity];
    case 'noteAftertouch':
      return [STATUS.keyPressure | event.channel, event.noteNumber, event.amount];
    case 'controller':
      return [STATUS.controller | event.channel, event.controllerType, event.value];
    case 'programChange':
      return [STATUS.program | event.channel, event.programNumber, 0];
    case 'channelAftertouch':
      return [STATUS.pressure | event.channel, event.amount, 0];
    case 'pitchBend':
      return [STATUS.bend | event.channel, (event.value + 8192) & 127, (event.value + 8192) >> 7];
    default:
      return null;
  }
}

/** Reads a Standard MIDI File of type 0, 1 or 2, with its tempo changes worked into the times. */
export function readMidiFile(bytes: Uint8Array): Song {
  const warnings: string[] = [];
  const { header, tracks: events } = parseTracks(bytes, warnings);
  let tick = 0;
  const merged = events
    .flatMap((track, index) => {
      // The tracks of type 2 follow one another.
      if (header.format !== 2) tick = 0;
      return track.map((event) => ({ tick: (tick += Math.max(0, event.deltaTime)), index, event }));
    })
    .sort((a, b) => a.tick - b.tick);

  const { ticksPerBeat, ticksPerFrame = 0, framesPerSecond = 0 } = header;
  const frameRate = framesPerSecond === 29 ? 30_000 / 1001 : framesPerSecond;
  const tracks = events.map((): SongTrack => ({ name: '', messages: [] }));
  const timeAtTempo = new Map<Seconds, Seconds>();
  let metre: Song['metre'] = null;
  let [quarter, time, reached] = [USUAL_QUARTER, 0, 0];
  for (const { tick: at, index, event } of merged) {
    const passed = (at - reached) * (ticksPerBeat ? quarter / ticksPerBeat : 1 / (frameRate * ticksPerFrame));
    if (passed > 0) timeAtTempo.set(quarter, (timeAtTempo.get(quarter) ?? 0) + passed);
    [time, reached] = [time + passed, at];
    const [status, first, second] = bytesOfEvent(event) ?? [];
    if (first <= 127 && second <= 127)
      tracks[index].messages.push({ time, message: [status, first, second] });
    else if (event.type === 'setTempo' && event.microsecondsPerBeat > 0)
      quarter = event.microsecondsPerBeat / 1e6;
    else if (event.type === 'timeSignature')
      metre ??= { beatsPerBar: event.numerator, beatUnit: event.denominator };
    else if (event.type === 'trackName')
      tracks[index].name ||= decodeText(
        Uint8Array.from(event.text.slice(0, 200), (letter) => letter.charCodeAt(0)),
      )
        .replaceAll(/\p{Cc}/gu, '')
        .trim();
  }
  if (!(time <= MAX_DURATION)) throw new InputError(`it is longer than ${MAX_DURATION / 3600} hours`);
  const [longest] = [...timeAtTempo].reduce((best, each) => (each[1] > best[1] ? each : best), [quarter, 0]);
  return {
    tracks,
    duration: time,
    quartersPerMinute: ticksPerBeat ? 60 / longest : null,
    hasTempoChanges: timeAtTempo.size > 1,
    metre,
    warnings: warnings.slice(0, 10),
  };
}
