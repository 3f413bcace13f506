import {
  closeSync,
  constants,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { InputError } from '#engine/errors.ts';
import { MidiParser } from '#engine/formats/midi/messages.ts';
import { errorCode } from '../describe-error.ts';
import type { MidiSource, OpenSource, SourceListener } from './midi-source.ts';

const CARDS = '/dev/snd';
/** Node cannot wait on a device file without blocking a thread that PortAudio's writes need, so it asks this often. */
const POLL_MS = 1;
const BYTES_PER_POLL = 512;

function openRaw(path: string, listener: SourceListener): OpenSource {
  const stats = statSync(path);
  if (!stats.isFIFO() && !stats.isCharacterDevice())
    throw new InputError('it is neither a device nor a named pipe');
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  const bytes = new Uint8Array(BYTES_PER_POLL);
  let parser: MidiParser | null = null;

  /** Null if there is nothing yet, and 0 for a pipe that nobody writes to. */
  function read(): number | null {
    try {
      return readSync(descriptor, bytes);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') listener.onFailure();
      return null;
    }
  }

  const timer = setInterval(() => {
    const count = read();
    if (count === 0 && parser) listener.onHangUp();
    if (count === 0) parser = null;
    for (const byte of bytes.subarray(0, count ?? 0)) {
      const message = (parser ??= new MidiParser()).take(byte);
      if (message) listener.onMessage(message);
    }
  }, POLL_MS);
  return {
    close() {
      clearInterval(timer);
      closeSync(descriptor);
    },
  };
}

function sourceOf(path: string, name: string = path): MidiSource[] {
  try {
    return [{ name, key: `${path} ${statSync(path).ino}`, open: (listener) => openRaw(path, listener) }];
  } catch {
    // It has not been plugged in yet.
    return [];
  }
}

export function listRawFiles(paths: readonly string[]): MidiSource[] {
  return paths.flatMap((path) => sourceOf(path));
}

/** Linux's raw MIDI ports. While one is open, ALSA's sequencer cannot have it. */
export function listRawPorts(): MidiSource[] {
  return (existsSync(CARDS) ? readdirSync(CARDS) : []).flatMap((file) => {
    const [, card, device] = /^midiC(\d+)D(\d+)$/.exec(file) ?? [];
    const description = `/proc/asound/card${card}/midi${device}`;
    return card
      ? sourceOf(
          `${CARDS}/${file}`,
          existsSync(description) ? readFileSync(description, 'utf8').split('\n')[0] : file,
        )
      : [];
  });
}
