import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { writeMidi } from 'midi-file';

export const hertzOf = (key) => 440 * 2 ** ((key - 69) / 12);

export function makePipe(folder) {
  const path = join(folder, 'keyboard');
  execFileSync('mkfifo', [path]);
  return path;
}

/** The keyboard's end of a named pipe that the engine has open. */
export function keyboardAt(path) {
  const descriptor = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
  return {
    send: (...bytes) => void writeSync(descriptor, Uint8Array.from(bytes)),
    unplug: () => closeSync(descriptor),
  };
}

/** Each track is a list of the library's events, each with its `deltaTime`. */
export function midiBytes(tracks, header = {}) {
  const ended = tracks.map((events) => [...events, { deltaTime: 0, type: 'endOfTrack' }]);
  return Uint8Array.from(
    writeMidi({
      header: { format: 1, numTracks: tracks.length, ticksPerBeat: 500, ...header },
      tracks: ended,
    }),
  );
}

/** A wait and a note, in ticks, which at the usual tempo are milliseconds. */
export function noteEvents(key, wait, length, channel = 0, velocity = 127) {
  return [
    { deltaTime: wait, type: 'noteOn', channel, noteNumber: key, velocity },
    { deltaTime: length, type: 'noteOff', channel, noteNumber: key, velocity: 0 },
  ];
}

export function writeSong(path, ...tracks) {
  writeFileSync(path, midiBytes(tracks));
  return path;
}

/** The amplitude of a tone under a Hann window, which need not hold whole cycles. */
export function toneLevel(samples, hertz, sampleRate = 48_000) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, frame) => {
    const [angle, weight] = [
      (2 * Math.PI * hertz * frame) / sampleRate,
      Math.sin((Math.PI * frame) / samples.length) ** 2,
    ];
    real += weight * sample * Math.cos(angle);
    imaginary += weight * sample * Math.sin(angle);
  });
  return (4 * Math.hypot(real, imaginary)) / samples.length;
}

/** Of sines: the keys that are at least a third as strong as the strongest. */
export function keysIn(samples, sampleRate = 48_000) {
  const levels = Array.from({ length: 60 }, (_, index) =>
    toneLevel(samples, hertzOf(40 + index), sampleRate),
  );
  const strongest = Math.max(...levels, 1e-3);
  return levels.flatMap((level, index) => (level > strongest / 3 ? [40 + index] : []));
}
