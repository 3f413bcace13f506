import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EMPTY_GRAPH } from '#engine/graph/document.ts';
import { MAX_DIAGRAM_BYTES } from '#engine/limits.ts';
import { emptyProject } from '#engine/project/document.ts';
import { writeDiagramFile } from '#main/storage/diagram-files.ts';
import { writePresetFile } from '#main/storage/preset-files.ts';
import { readSavedProject, writeSavedProject } from '#main/storage/project-document.ts';
import { samplesPath } from '#main/storage/source-files.ts';
import { copySources } from '#main/storage/source-upkeep.ts';
import { startHost } from '../../support/host.ts';
import { ALL_TRACKS } from '../../support/library.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ID = '0123456789abcdef';

test('a name that is typed without its extension never replaces the file that has it', async () => {
  const [app, folder] = [startHost(), scratchFolder()];
  await app.call('openDemo', { discards: false });
  await app.call('loadDiagram', { source: { kind: 'preset', name: 'FM bell' }, merges: false });
  await app.call('loadInstrumentPreset', { player: 'sampler', name: null });
  const stripId = app.project().tracks[0].id;
  await app.call('editEffects', { stripId, edit: { type: 'append', unit: 'filter', isParallel: false } });
  await app.call('savePreset', { stripId, name: 'Mine', category: 'Own' });

  const path = join(folder, 'Mine');
  for (const [extension, command, args] of [
    ['.wldiagram', 'saveDiagram', {}],
    ['.wlinstrument', 'saveInstrument', { player: 'sampler' }],
    ['.wleffects', 'exportPreset', { preset: { name: 'Mine', isOwn: true } }],
    ['.mid', 'exportMidi', { trackIds: null, type: 1 }],
    ['.csv', 'exportLibrary', { query: ALL_TRACKS, format: 'csv' }],
    ['.wav', 'recordSynth', { synth: 'diagram', seconds: 0.01, key: 60, at: 0 }],
  ] as const) {
    const whole = path + extension;
    writeFileSync(whole, 'earlier work');
    await expect(app.call(command, { ...args, path })).rejects.toThrow(`${whole}: it already exists`);
    expect(readFileSync(whole, 'utf8')).toBe('earlier work');
    await app.call(command, { ...args, path: whole });
    expect(readFileSync(whole, 'utf8')).not.toBe('earlier work');
  }
});

test('a diagram or a preset that would be too large to open is not written', async () => {
  const folder = scratchFolder();
  const file = { ...EMPTY_GRAPH, sounds: { [ID]: 'A'.repeat(MAX_DIAGRAM_BYTES) } };
  const refusal = 'it would be larger than the limit of 64 MB';
  await expect(writeDiagramFile(join(folder, 'a.wldiagram'), { ...file, bpm: 120 })).rejects.toThrow(refusal);
  expect(() => writePresetFile(join(folder, 'a.wleffects'), { ...file, name: 'A', category: 'B' })).toThrow(
    refusal,
  );
  expect(readdirSync(folder)).toEqual([]);
});

test('a project near the limit is saved without spaces, and one past it leaves the last save', () => {
  const folder = scratchFolder();
  const marker = (index) => ({ id: `marker-${1000 + index}`, name: 'é'.repeat(500), start: 0, frames: 0 });
  const fitting = Math.floor((2 ** 20 - 2000) / (Buffer.byteLength(JSON.stringify(marker(0))) + 1));
  const save = (length) =>
    writeSavedProject(
      folder,
      { ...emptyProject(), lastId: 9999, markers: Array.from({ length }, (_, index) => marker(index)) },
      2 ** 20,
    );
  save(fitting);
  expect(() => save(fitting + 10)).toThrow('project.json: it would be larger than the limit of 1 MB');
  expect(readSavedProject(folder).markers).toHaveLength(fitting);
});

test('a copy that the disk fails to keep is an error, and one that it merely cannot sync is not', async () => {
  const [from, to] = [scratchFolder(), scratchFolder()];
  // A file in the way makes the link fail, as another disk would.
  for (const folder of [from, to]) writeFileSync(samplesPath(folder, ID), folder);
  const handle = await open(samplesPath(from, ID));
  await handle.close();
  const sync = vi.spyOn(Object.getPrototypeOf(handle), 'sync');
  onTestFinished(() => sync.mockRestore());
  const copyWith = (code) => {
    sync.mockRejectedValue(Object.assign(new Error(code), { code }));
    return copySources(from, to, [ID], () => undefined);
  };
  await expect(copyWith('EIO')).rejects.toThrow('EIO');
  await copyWith('ENOTSUP');
  expect(readFileSync(samplesPath(to, ID), 'utf8')).toBe(from);
});
