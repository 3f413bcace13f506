import { afterEach, describe, expect, test, vi } from 'vitest';
import { ClockFollower } from '#engine/formats/midi/clock-follower.ts';
import { emptyProject } from '#engine/project/document.ts';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { valuesOfZone } from '#engine/units/sampler/zone.ts';
import { DEFAULT_SETTINGS } from '#main/api/settings.ts';
import { LiveInput } from '#main/audio/engine/live-input.ts';
import { MidiInputs } from '#main/midi/midi-inputs.ts';
import { engine } from '../../support/engine.ts';
import { RATE } from '../../support/graphs.ts';
import { hostWith } from '../../support/host.ts';
import { noise, seededRandom } from '../../support/signals.ts';

afterEach(() => void vi.useRealTimers());

describe('in the render thread', () => {
  test('notes keep their distances, though blocks are rendered in bursts', () => {
    const frames = [];
    let rendered = 0;
    const input = new LiveInput(RATE, { play: () => frames.push(rendered), followClock: () => undefined });
    input.setPlayer('sampler');
    const times = [0.1, 0.1234, 0.2001, 0.7777, 1.5];
    for (let burst = 0, sent = 0; burst < 100; burst++) {
      const now = (burst * 1024) / RATE;
      while (times[sent] <= now) input.receive({ time: times[sent++], message: [0x90, 60, 100] });
      for (const end = rendered + 1024; rendered < end;) {
        const piece = input.playDue(Math.min(128, end - rendered));
        input.advance(piece, now);
        rendered += piece;
      }
    }
    expect(frames).toEqual(times.map((time) => Math.round(time * RATE) + 1024));
  });

  test('a key ends on the player that it began on, whose pedal is lifted', () => {
    const heard = [];
    const input = new LiveInput(RATE, {
      play: (player, event) => heard.push(`${player} ${event.type}`),
      followClock: () => undefined,
    });
    const send = (...message: [number, number, number]) => (
      input.receive({ time: 0, message }),
      input.playDue(1)
    );
    input.setPlayer('sampler');
    send(0x90, 60, 100);
    input.setPlayer('matrix');
    send(0x90, 62, 100);
    send(0x80, 60, 0);
    expect(heard).toEqual(['sampler noteOn', 'sampler controller', 'matrix noteOn', 'sampler noteOff']);
  });

  test('the metronome clicks once on each beat of a jittery clock, and stops with it', () => {
    const { bus, play } = engine({ project: emptyProject(), store: null });
    const [clock, random, tick] = [new ClockFollower(), seededRandom(3), 1200];
    bus.metronome.set({ isOn: true, values: {} });
    const sound = Array.from({ length: 24 * 14 }, (_, count) => {
      const late = Math.floor(100 * random());
      const before = late > 0 ? play(late)[0] : [];
      const pulse =
        clock.take([count === 24 ? 0xfa : count === 24 * 12 ? 0xfc : 0xfe, 0, 0], 0) ??
        clock.take([0xf8, 0, 0], (count * tick + late) / RATE);
      if (pulse && count >= 24) bus.metronome.followClock(pulse);
      return [...before, ...play(tick - late)[0]];
    }).flat();
    const onsets = sound.flatMap((sample, frame) =>
      sample !== 0 && sound.slice(frame - 200, frame).every((earlier) => earlier === 0) ? [frame] : [],
    );
    const offsets = onsets.slice(0, 11).map((frame, beat) => Math.abs(frame - 24 * tick * (beat + 1)));
    expect([11, 12]).toContain(onsets.length);
    expect(Math.max(...offsets)).toBeLessThan(0.004 * RATE);
  });
});

describe('the inputs', () => {
  function rig() {
    const [played, shown, listeners, closed] = [[], [], {}, []];
    const inputs = new MidiInputs({
      play: (message) => played.push(message.join()),
      keepTime: () => undefined,
      show: ({ device, message }) => shown.push(`${device} ${message.join()}`),
    });
    const source = (name) => ({
      name,
      key: name,
      open: (listener) => ((listeners[name] = listener), { close: () => closed.push(name) }),
    });
    const plug = (names, settings = {}) =>
      inputs.follow(names.map(source), { ...DEFAULT_SETTINGS, ...settings });
    return {
      inputs,
      played,
      shown,
      closed,
      plug,
      send: (name, ...message) => listeners[name].onMessage(message),
    };
  }

  test('one that is unplugged or switched off lets go of its own keys, pedal and wheel', () => {
    const { played, shown, closed, plug, send } = rig();
    plug(['A', 'B']);
    for (const message of [
      [0x91, 60, 9],
      [0x91, 61, 9],
      [0x91, 61, 0],
      [0xb1, 64, 127],
      [0xe1, 0, 0],
      [0xb1, 7, 3],
    ])
      send('A', ...message);
    send('B', 0x90, 70, 9);
    played.length = 0;
    plug(['B']);
    expect(played.splice(0)).toEqual(['129,60,0', '177,64,0', '225,0,64']);
    expect(shown.slice(-3)).toEqual(['A 129,60,0', 'A 177,64,0', 'A 225,0,64']);
    expect(plug(['B'], { ignoredMidiDevices: ['B'] })).toEqual([{ name: 'B', status: 'ignored' }]);
    expect([played, closed]).toEqual([['128,70,0'], ['A', 'B']]);
  });

  test('the channel filter keeps others out, and changing it leaves no note on', () => {
    const { played, plug, send } = rig();
    plug(['A'], { midiChannel: 2 });
    send('A', 0x90, 60, 9);
    send('A', 0x91, 61, 9);
    plug(['A'], { midiChannel: 3 });
    expect(played).toEqual(['145,61,9', '129,61,0']);
  });

  test('one whose active sensing stops is let go, and one that will not open says why', () => {
    vi.useFakeTimers();
    const { inputs, played, plug, send } = rig();
    plug(['A']);
    send('A', 0xfe, 0, 0);
    send('A', 0x90, 60, 9);
    vi.advanceTimersByTime(400);
    expect(played).toEqual(['144,60,9', '128,60,0']);
    const busy = {
      name: 'C',
      key: 'C',
      open: () => {
        throw Object.assign(new Error('EBUSY'), { code: 'EBUSY' });
      },
    };
    expect(inputs.follow([busy], DEFAULT_SETTINGS)).toEqual([
      { name: 'C', status: 'failed', cause: 'another program is using it' },
    ]);
  });
});

test('a controller learns any kind of knob, and its moves are one undo step', async () => {
  const app = await hostWith({ voice: [noise(100, 1)] });
  const trackId = app.project().tracks[0].id;
  const move = (...pairs) =>
    app.host.output.midiHeard.emit(
      pairs.map(([number, value]) => ({ device: 'A', message: [0xb0, number, value], isFiltered: false })),
    );
  const [unitId] = await app.call('editEffects', {
    stripId: trackId,
    edit: { type: 'append', unit: 'filter', isParallel: false },
  });
  const samplerId = app.project().sampler.units.find(({ type }) => type === 'sampler').id;
  const touches = [
    ['edit', { edit: { type: 'setTrack', trackId, changes: { pan: 0.1 } } }],
    ['editEffects', { stripId: trackId, edit: { type: 'set', unitId, values: { type: 'peak' } } }],
    ['editDiagram', { player: 'sampler', edit: { type: 'set', unitId: samplerId, values: { tune: 1 } } }],
    ['setMatrix', { values: { carrier: true } }],
  ];
  for (const [index, [command, request]] of touches.entries()) {
    await app.call('learnMidi', { isOn: true });
    await app.call(command, request);
    move([20 + index, 64]);
  }
  expect(app.notices()[1]).toBe('info: Controller 21 now turns voice · Filter · Type');

  const valuesOf = ({ tracks: [track], sampler, matrix }) => [
    track.pan,
    track.effects.units.find(({ id }) => id === unitId).values.type,
    sampler.units.find(({ id }) => id === samplerId).values.tune,
    matrix.values.carrier,
  ];
  move([20, 0], [21, 0], [22, 96], [23, 0]);
  const steps = app.host.state.current.history.steps.length;
  move([54, 64]);
  expect(valuesOf(app.project())).toEqual([-1, 'lowpass', 24.38, false]);
  expect(app.host.state.current.history.steps.length).toBe(steps);

  await app.call('edit', { edit: { type: 'removeTracks', trackIds: [trackId] } });
  move([20, 5], [21, 5]);
  app.host.output.midiTempo.emit(97.3);
  expect([app.notices().length, app.project().tempo.bpm]).toEqual([4, 97.3]);
});

test('a controller learns a setting of some zones, and stays with them', async () => {
  const app = await hostWith({});
  const move = (number, value) =>
    app.host.output.midiHeard.emit([{ device: 'A', message: [0xb0, number, value], isFiltered: false }]);
  const change = (edit) => app.call('edit', { edit: { player: 'sampler', ...edit } });
  const pans = () =>
    instrumentIn(samplerIn(app.project().sampler)).zones.map((zone) => valuesOfZone(zone).pan);
  for (const [controller, indices] of [
    [20, [1, 2]],
    [21, [4]],
  ] as const) {
    await app.call('learnMidi', { isOn: true });
    await change({ type: 'setZones', changes: indices.map((index) => ({ index, values: { pan: 0.5 } })) });
    move(controller, 0);
  }
  expect(app.notices()).toEqual([
    'info: Controller 20 now turns Sampler · 2 zones · Pan',
    'info: Controller 21 now turns Sampler · Zone 5 · Pan',
  ]);
  expect(pans()).toEqual([0, -1, -1, 0, -1]);
  await change({ type: 'removeZones', indices: [0, 1] });
  move(20, 127);
  expect(pans()).toEqual([1, 0, -1]);
  await app.call('edit', { edit: { type: 'unbindMidi', binding: app.project().midiBindings[0] } });
  expect(app.project().midiBindings).toMatchObject([{ controller: 21, zones: [2] }]);
  await app.call('loadInstrumentPreset', { player: 'sampler', name: 'Harp' });
  expect(app.project().midiBindings).toEqual([]);
});
