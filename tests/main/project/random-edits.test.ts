import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import { spanOf, startHost } from '../../support/host.ts';
import { MemoryStore, rendered, trackSamples } from '../../support/projects.ts';
import { checkAsyncProperty } from '../../support/property.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, noise } from '../../support/signals.ts';
import { ArrayModel } from './array-model.ts';

const TRACKS = [[noise(60, 1)], [noise(90, 2), noise(90, 3)], [noise(1, 4)]];

/** Each does one thing to the host and the same to the model. */
const STEPS = {
  delete: ({ edit, model, span, flag }) => (
    model.delete(span, flag),
    edit({ type: 'delete', span, closesGap: flag })
  ),
  silence: ({ edit, model, span }) => (model.silence(span), edit({ type: 'silence', span })),
  trim: ({ edit, model, span }) => (model.trim(span), edit({ type: 'trim', span })),
  split: ({ edit, span }) => edit({ type: 'split', span }),
  duplicate: ({ edit, model, span }) => (model.duplicate(span), edit({ type: 'duplicate', span })),
  move: ({ edit, model, span, place }) => (model.move(span, place), edit({ type: 'move', span, to: place })),
  setLength: ({ edit, model, span, place }) => (
    model.setLength(span, place),
    edit({ type: 'setLength', trackIds: span.trackIds, frames: place })
  ),
  remove({ edit, model, span }) {
    model.removeTracks({ rows: span.rows.slice(0, 1) });
    return edit({ type: 'removeTracks', trackIds: span.trackIds.slice(0, 1) });
  },
  marker: ({ edit, span }) =>
    edit({ type: 'addMarker', marker: { name: 'm', start: span.start, frames: span.end - span.start } }),
  copy: ({ call, model, span }) => (model.copy(span), call('copy', { span })),
  cut: ({ call, model, span, flag }) => (
    model.copy(span),
    model.delete(span, flag),
    call('cut', { span, closesGap: flag })
  ),
  paste({ call, model, span, flag, place }) {
    if (!model.clipboard) return undefined;
    const [mode, times] = [flag ? 'insert' : 'overwrite', 1 + (place % 3)];
    model.paste(span, mode, times);
    return call('paste', { span, mode, times });
  },
};

const step = fc.record({
  kind: fc.constantFrom(...Object.keys(STEPS), 'paste', 'paste', 'cut'),
  start: fc.nat(100),
  length: fc.nat(50),
  rows: fc.subarray([0, 1, 2, 3, 4]),
  flag: fc.boolean(),
  place: fc.nat(120),
});

function sumOf(sides, side) {
  const sum = new Float32Array(Math.max(0, ...sides.map(([{ length }]) => length)));
  for (const track of sides) track[side].forEach((sample, frame) => (sum[frame] += sample));
  return sum;
}

test('random edits sound as on plain arrays, undo to the start, redo to the end, and survive saving', async () => {
  const app = startHost();
  const { call, host, project } = app;
  const [store, folder] = [new MemoryStore(), scratchFolder()];
  const sources = TRACKS.map((channels) => store.add(channels));
  let runs = 0;

  await checkAsyncProperty(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25 }), async (steps) => {
      await call('newProject', { discards: true });
      host.session.change('Import', (draft) =>
        sources.forEach((source) => addAudio(draft, { ...source, name: 'a', cues: [], at: 0 })),
      );
      const [original, model] = [structuredClone(project()), new ArrayModel(TRACKS)];

      for (const { kind, start, length, rows: wanted, ...choices } of steps) {
        const rows = wanted.filter((row) => row < model.tracks.length);
        const span = { ...spanOf(app, start, start + length, rows), rows };
        await STEPS[kind]({ call, edit: (edit) => call('edit', { edit }), model, span, ...choices });
        const sides = project()
          .tracks.map((track) => trackSamples(project(), store, track))
          .map((channels) => [channels[0], channels.at(-1)]);
        expect(sides, kind).toEqual(model.sides());
      }
      const mix = [0, 1].map((side) => sumOf(model.sides(), side));
      expect(mix[0].length === 0 || distance(rendered(project(), store), mix) < 1e-6).toBe(true);

      const edited = structuredClone(project());
      const last = host.state.current.history.position;
      for (let position = last; position > 1; position--) await call('undo');
      expect(project()).toEqual(original);
      for (let position = 1; position < last; position++) await call('redo');
      const path = join(folder, `${++runs}.waveloom`);
      await call('saveProjectAs', { path });
      await call('newProject', { discards: false });
      await call('openProject', { path, discards: false });
      expect(project()).toEqual(edited);
    }),
    120,
  );
});
