import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMidi } from 'midi-file';
import { readMidiFile } from '#engine/formats/midi/read-midi-file.ts';
import { writeMidiFile } from '#engine/formats/midi/write-midi-file.ts';
import { GROOVE_RATE } from '../support/grooves.ts';
import { seededRandom } from '../support/signals.ts';

/** Game music by many composers, whose MIDI files state their tempo. */
const PACKAGES = 'openttd-openmsx simutrans-data planetblupi-music-midi freedink-data';
const SOUNDFONT = '/usr/share/sounds/sf2/TimGM6mb.sf2';
const SECONDS = 24;

function fetchSongs(folder) {
  const unpack = `for p in *.deb; do dpkg-deb --fsys-tarfile $p | tar x --wildcards '*.mid'; done`;
  execFileSync('sh', ['-c', `ls *.deb || apt-get download ${PACKAGES}; ${unpack}`], {
    cwd: folder,
    stdio: 'ignore',
  });
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /usr.*\.mid$/.test(name))
    .sort();
}

/** The notes of one stretch, with all the controls before it. */
function excerptOf({ tracks }, from, speed) {
  const isNote = ([status]) => status < 0xa0;
  return tracks
    .flatMap(({ messages }) => messages)
    .filter(({ time, message }) => (time >= from || !isNote(message)) && time < from + SECONDS * speed)
    .sort((a, b) => a.time - b.time)
    .map(({ time, message }) => ({ time: Math.max(0, time - from) / speed, message }));
}

/** Two excerpts of each song that has one tempo and counts in quarters, a little faster or slower, played by FluidSynth. */
export function* gameMusic(folder) {
  const random = seededRandom(1);
  for (const [song, name] of fetchSongs(folder).entries()) {
    const bytes = readFileSync(join(folder, name));
    const [read, events] = [readMidiFile(bytes), parseMidi(bytes).tracks.flat()];
    const tempi = events.flatMap((event) =>
      event.type === 'setTempo' ? [6e7 / event.microsecondsPerBeat] : [],
    );
    const isInQuarters = events.every((event) => event.type !== 'timeSignature' || event.denominator === 4);
    if (
      tempi.length === 0 ||
      Math.max(...tempi) > 1.03 * Math.min(...tempi) ||
      !isInQuarters ||
      read.duration < 45
    )
      continue;
    for (const share of [0.15, 0.6]) {
      const speed = 0.9 + 0.2 * random();
      const bpm = read.quartersPerMinute * speed;
      if (bpm < 58 || bpm > 210) continue;
      const messages = excerptOf(read, share * (read.duration - SECONDS), speed);
      writeFileSync(
        join(folder, 'excerpt.mid'),
        writeMidiFile([{ name: '', messages }], SECONDS, { bpm: 120, beatsPerBar: 4, beatUnit: 4 }, 0),
      );
      // FluidSynth goes on for as long as a note is held, so its output is cut off.
      const command = `fluidsynth -qni -R 0 -C 0 -r ${GROOVE_RATE} -T raw -O float -F - ${SOUNDFONT} excerpt.mid | head -c ${8 * SECONDS * GROOVE_RATE}`;
      const played = execFileSync('sh', ['-c', command], {
        cwd: folder,
        stdio: ['ignore', 'pipe', 'ignore'],
        maxBuffer: 2 ** 24,
      });
      const stereo = new Float32Array(new Uint8Array(played).buffer);
      yield {
        style: 'game music',
        song,
        bpm,
        samples: new Float32Array(SECONDS * GROOVE_RATE).map(
          (_, frame) => stereo[2 * frame] + stereo[2 * frame + 1] || 0,
        ),
      };
    }
  }
}
