import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMidiFile } from '#engine/formats/midi/read-midi-file.ts';
import { mixOf } from '#engine/project/document.ts';
import { instrumentName } from '#engine/project/graph-names.ts';
import { FileSampleStore } from '#main/storage/file-sample-store.ts';
import { engine } from '../../support/engine.ts';
import { noteOff, noteOn, RATE } from '../../support/graphs.ts';
import { exportRequest } from '../../support/export-request.ts';
import { samplesOf, spanOf, startHost } from '../../support/host.ts';
import { hertzOf, keysIn, noteEvents, writeSong } from '../../support/midi.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { difference, peak, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const SCALE = [60, 64, 67, 72].flatMap((key) => noteEvents(key, 0, 500));

/** A track of sines that plays four notes of half a second. */
async function songHost(...tracks) {
  const [app, folder] = [startHost(), scratchFolder()];
  await app.call('openInSampler', {
    player: 'sampler',
    paths: [writeWav(join(folder, 'a.wav'), [sine(hertzOf(69), RATE, RATE)])],
  });
  await app.call('edit', {
    edit: {
      type: 'setZones',
      player: 'sampler',
      changes: [{ index: 0, values: { release: 0, loop: 'always' } }],
    },
  });
  await app.host.openPaths([writeSong(join(folder, 'Scale.mid'), ...(tracks.length > 0 ? tracks : [SCALE]))]);
  async function exported() {
    await app.call('exportAudio', exportRequest(folder, { replace: true }));
    await app.idle();
    return readWav(join(folder, 'out.wav')).channels[0];
  }
  const live = () =>
    engine({ project: app.project(), store: new FileSampleStore(app.host.session.folder.sources) });
  return { ...app, folder, exported, live, edit: (edit) => app.call('edit', { edit }) };
}

const tuneOf = (samples) =>
  Array.from({ length: Math.round(samples.length / 24_000) }, (_, beat) =>
    keysIn(samples.subarray(24_000 * beat + 4000, 24_000 * beat + 12_000)).join('+'),
  );

test('a song becomes tracks with its tempo, and a kit for its drums', async () => {
  const opening = [
    { deltaTime: 0, type: 'setTempo', microsecondsPerBeat: 750_000 },
    { deltaTime: 0, type: 'timeSignature', numerator: 6, denominator: 8 },
  ];
  const { project } = await songHost(
    opening,
    [{ deltaTime: 0, type: 'trackName', text: 'Lead' }, ...SCALE],
    noteEvents(36, 0, 9, 9),
  );
  expect(project().tempo).toEqual({ bpm: 160, beatsPerBar: 6, beatUnit: 8 });
  expect(project().tracks.map(({ name, instrument }) => `${name}: ${instrument.name}`)).toEqual([
    'Lead: a',
    'Scale: Drum kit',
  ]);
});

test('notes are cut, pasted and edited, saved, exported as MIDI, and rendered to audio', async () => {
  const app = await songHost();
  expect(tuneOf(await app.exported())).toEqual(['60', '64', '67', '72']);
  await app.call('cut', { span: spanOf(app, 24_000, 48_000), closesGap: true });
  await app.call('paste', { span: spanOf(app, 0, 0), mode: 'insert', times: 1 });
  const { id: clipId } = app.project().tracks[0].clips.at(-1);
  await app.edit({
    type: 'editNotes',
    clipId,
    removed: [3],
    added: [{ start: 48_000, frames: 72_000, key: 55, velocity: 127, channel: 0 }],
  });
  await app.edit({ type: 'setSampleRate', sampleRate: 44_100 });
  await app.edit({ type: 'setSampleRate', sampleRate: RATE });
  const before = app.project();
  await app.call('saveProjectAs', { path: join(app.folder, 'Song.waveloom') });
  await app.call('newProject', { discards: false });
  await app.call('openProject', { path: join(app.folder, 'Song.waveloom'), discards: false });
  expect(app.project()).toEqual(before);
  const sound = await app.exported();
  expect(tuneOf(sound)).toEqual(['64', '60', '55+67', '55', '55']);

  await app.call('exportMidi', { path: join(app.folder, 'Edited'), trackIds: null, type: 1 });
  const { messages } = readMidiFile(readFileSync(join(app.folder, 'Edited.mid'))).tracks[1];
  expect(
    messages
      .filter(({ message }) => message[0] === 0x90)
      .map(({ time, message }) => `${time.toFixed(3)} ${message[1]}`),
  ).toEqual(['0.000 64', '0.500 60', '1.000 55', '1.000 67']);

  await expect(
    app.call('applyOperation', { id: 'reverse', span: spanOf(app, 0, RATE), values: {}, audio: {} }),
  ).rejects.toThrow('"Scale" holds notes');
  await app.call('mixDown', { trackIds: spanOf(app, 0, 0).trackIds, keepsTracks: false });
  expect(app.project().tracks).toMatchObject([{ instrument: null }]);
  expect(
    peak(difference(samplesOf(app)[0][0].subarray(0, 120_000), sound.subarray(0, 120_000))),
  ).toBeLessThan(1e-6);
});

test('playback is the export, picks up a note that it starts within, and leaves none on when it stops', async () => {
  const app = await songHost();
  const { start, play, playback, bus } = app.live();
  start({ startPosition: 0, end: 2 * RATE });
  expect(peak(difference(play(90_000)[0], (await app.exported()).subarray(0, 90_000)))).toBeLessThan(1e-6);
  start({ startPosition: 30_000, end: 2 * RATE });
  expect(keysIn(play(8000)[0])).toEqual([64]);
  void playback.stop();
  expect([peak(play(4000)[0].subarray(500)), bus.mixer.hasVoices]).toEqual([0, false]);
});

test('a loop that ends within a note ends the note', async () => {
  const { start, play } = (await songHost()).live();
  start({ startPosition: 0, end: 2 * RATE, loop: { start: 0, end: 36_000 } });
  play(38_000);
  expect(keysIn(play(8000)[0])).toEqual([60]);
});

test('a track is played live while stopped and through a change of the mix, and then rests', async () => {
  const app = await songHost();
  const [{ play, bus }, player] = [app.live(), instrumentName(app.project().tracks[0].id)];
  bus.play(player, noteOn(57));
  const loud = peak(play(8000)[0]);
  await app.edit({ type: 'setTrack', trackId: app.project().tracks[0].id, changes: { gainDb: -20 } });
  bus.update(mixOf(app.project()));
  const quiet = play(3 * RATE)[0].subarray(-8000);
  expect([keysIn(quiet), (peak(quiet) / loud).toFixed(2)]).toEqual([[57], '0.10']);
  bus.play(player, noteOff(57));
  play(5 * RATE);
  expect(bus.isSounding).toBe(false);
});

test('the matrix and a diagram play tracks too', async () => {
  const app = await songHost();
  const trackId = app.project().tracks[0].id;
  await expect(app.edit({ type: 'giveInstrument', trackId, from: 'diagram' })).rejects.toThrow(
    'The diagram plays no notes',
  );
  await app.call('setMatrix', { values: { frequency31: 440 } });
  await app.edit({ type: 'giveInstrument', trackId, from: 'matrix' });
  const ofMatrix = tuneOf(await app.exported());
  await app.call('setMatrix', { followsKeyboard: true });
  await app.call('loadDiagram', { source: { kind: 'matrix' }, merges: false });
  await app.edit({ type: 'giveInstrument', trackId, from: 'diagram' });
  expect([ofMatrix, tuneOf(await app.exported())]).toEqual(Array(2).fill(['60', '64', '67', '72']));
});

test('version 1 of a project with notes opens whole', async () => {
  const [app, folder] = [startHost(), scratchFolder()];
  const path = join(folder, 'Notes.waveloom');
  cpSync(join(import.meta.dirname, '../../../test_data/projects/version-1-notes.waveloom'), path, {
    recursive: true,
  });
  await app.call('openProject', { path, discards: false });
  expect(app.project()).toMatchObject(JSON.parse(readFileSync(join(path, 'project.json'), 'utf8')).project);
  await app.call('exportAudio', exportRequest(folder));
  await app.idle();
  expect(tuneOf(readWav(join(folder, 'out.wav')).channels[0])).toEqual(['72', '64']);
});
