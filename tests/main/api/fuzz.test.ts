import { expect, test } from 'vitest';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { hostWith, spanOf } from '../../support/host.ts';
import { fuzzCases, mutatedValue } from '../../support/mutations.ts';
import { noise } from '../../support/signals.ts';

test('a changed command is carried out or refused in words, and leaves a project that opens', async () => {
  const app = await hostWith({ one: [noise(5000, 1)], two: [noise(5000, 2), noise(5000, 3)] });
  const [{ id: trackId, clips }, span] = [app.project().tracks[0], spanOf(app, 1000, 3000)];
  const [unitId] = await app.call('editEffects', {
    stripId: trackId,
    edit: { type: 'append', unit: 'filter', isParallel: false },
  });
  await app.call('copy', { span });
  const points = [100, 900].map((frame) => ({ frame, value: 500 }));
  const cable = { from: unitId, output: 'out', to: app.project().tracks[0].effects.units[1].id, input: 'in' };
  const commands = [
    ['cut', { span, closesGap: true }],
    ['paste', { span, mode: 'insert', times: 2 }],
    ['setMatrix', { values: {}, followsKeyboard: true }],
    ['setLoop', { loop: { start: 0, end: 1 } }],
    ['zeroCrossing', { trackIds: span.trackIds, near: 100 }],
    ['peakTile', { channelId: clips[0].source.channelIds[0], level: 1, index: 0 }],
    ['playSynth', { synth: 'sampler', events: [{ type: 'controller', number: 7, value: 0.5 }] }],
    ...[
      { type: 'setTrack', trackId, changes: { name: 'A', gainDb: -3, pan: 0.5 } },
      { type: 'moveTrack', trackId, toIndex: 1 },
      { type: 'setMaster', changes: { masterGainDb: -3 } },
      {
        type: 'changeLane',
        stripId: trackId,
        knob: { unitId, key: 'frequency' },
        from: { start: 0, end: 50 },
        to: points,
      },
      { type: 'compareEffects', stripId: trackId },
      ...['addTrack', 'splitStereo', 'delete', 'silence', 'trim', 'split', 'duplicate', 'move'].map(
        (type) => ({ type, span, channels: 1, closesGap: true, to: 70 }),
      ),
      { type: 'setLength', trackIds: span.trackIds, frames: 900 },
      { type: 'setSampleRate', sampleRate: 44_100 },
      { type: 'moveClips', clipIds: [clips[0].id], byFrames: 50, byTracks: 0 },
      { type: 'trimClip', clipId: clips[0].id, edge: 'start', to: 400 },
      { type: 'setFade', clipId: clips[0].id, side: 'fadeIn', frames: 400 },
      { type: 'moveEnvelopePoint', trackId, from: 5, to: { frame: 9, value: -3 } },
    ].map((edit) => ['edit', { edit }]),
    ...[
      { type: 'add', unit: 'sine', at: { x: 1, y: 2 }, values: { frequency: 100 }, onCable: cable },
      { type: 'set', unitId, values: { q: 2, type: 'peak' } },
      { type: 'move', unitIds: [unitId], by: { x: 1, y: 1 } },
      { type: 'remove', unitIds: [unitId], cables: [cable] },
      { type: 'connect', cable: { ...cable, from: app.project().tracks[0].effects.units[0].id } },
      { type: 'duplicate', unitIds: [unitId] },
      {
        type: 'paste',
        graph: { units: [{ id: 'a', type: 'lfo', x: 0, y: 0 }], cables: [] },
        at: { x: 5, y: 5 },
      },
      { type: 'moveModule', unitId, toIndex: 0 },
      { type: 'sidechain', unitId, trackId },
    ].map((edit) => ['editEffects', { stripId: trackId, edit }]),
  ];

  const [faults, { position }] = [new Map(), app.host.state.current.history];
  let done = 0;
  for (const fuzz of fuzzCases(1000)) {
    const [command, args] = fuzz.oneOf(commands);
    const changed = mutatedValue(args, fuzz);
    const note = (text) => faults.set(text, JSON.stringify([command, changed]).slice(0, 300));
    await app.call(command, changed).then(
      () => done++,
      ({ message }) =>
        /Cannot read|is not a function|is not iterable|Invalid (typed )?array|call stack/.test(message) &&
        note(message),
    );
    try {
      decodeProject(JSON.parse(JSON.stringify(encodeProject(app.project()))));
    } catch (error) {
      note(error.message);
    }
    await app.call('goToStep', { position });
    app.messages.length = 0;
  }
  expect([...faults]).toEqual([]);
  expect(done).toBeGreaterThan(50);
});
