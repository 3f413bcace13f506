import {
  AudioLines,
  Blend,
  FilePlus,
  FolderPlus,
  Headphones,
  Lock,
  Piano,
  RefreshCw,
  Ruler,
  Trash2,
} from 'lucide-react';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { ArgumentsOf } from '#main/api/commands.ts';
import type { LibraryRow } from '#main/api/library.ts';
import { type Command, defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { askToChoose } from '#renderer/app/dialogs/question.ts';
import { call, edit, useHost } from '#renderer/app/host/client.ts';
import { openDialog } from '#renderer/app/layout.ts';
import { showMessage } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { plural } from '#renderer/app/text.ts';
import { hasSelectedAudio } from '#renderer/editor/selection.ts';
import { clearFilter, currentQuery, useChosen, useCurrentTrack, useFilter } from './library-state.ts';
import { COLUMN_MENU, MEASUREMENT_MENU } from './setting-menus.ts';

const ids = (): number[] => [...useChosen.getState().ids];
const row = (): LibraryRow | undefined => useCurrentTrack.getState()?.row;
const hasChosen = (): boolean => useChosen.getState().ids.size > 0;
const hasFile = (): boolean => Boolean(row()?.path) && !row()?.isMissing;
const hasTempo = (): boolean => typeof row()?.bpm === 'number';
const isAuditioning = (): boolean => useHost.getState().library.audition?.id === (row()?.id ?? NaN);

async function add(paths: (string | null)[]): Promise<void> {
  const chosen = paths.filter((path) => path !== null);
  if (chosen.length > 0) await call('addToLibrary', { paths: chosen });
}

export function correctTempo(to: ArgumentsOf<'correctTempo'>['to']): Promise<void> {
  return call('correctTempo', { ids: ids(), to });
}

async function sendToEditor(): Promise<void> {
  const [bpm, { project }] = [row()?.bpm, useHost.getState()];
  const isOffered =
    ids().length === 1 && typeof bpm === 'number' && Math.abs(bpm - project.tempo.bpm) >= 0.05;
  const choice =
    isOffered &&
    (await askToChoose(
      `Set the project to ${bpm} BPM?`,
      `That is this track's tempo. The project is at ${project.tempo.bpm}.`,
      ['Keep the tempo', 'Set the tempo'],
    ));
  if (choice === null) return;
  await call('sendTracks', { ids: ids(), to: 'editor' });
  if (choice === 'Set the tempo')
    edit({
      type: 'setMaster',
      changes: { tempo: { ...project.tempo, bpm: clamp(bpm as number, TEMPO.min, TEMPO.max) } },
    });
}

async function removeChosen(): Promise<void> {
  const [chosen, current] = [ids(), row()];
  const what =
    chosen.length === 1 && current?.id === chosen[0] ? `“${current.name}”` : plural(chosen.length, 'track');
  if (
    !(await askToChoose(
      `Remove ${what}?`,
      'Measurements and corrections go. The audio files stay where they are.',
      ['Remove'],
    ))
  )
    return;
  await call('removeFromLibrary', { ids: chosen });
  useChosen.setState({ ids: new Set(), current: null });
  if (chosen.some((id) => id === useFilter.getState().mixesWith)) useFilter.setState({ mixesWith: null });
}

function exporting(format: 'csv' | 'json'): Command {
  return {
    label: `Export the list as ${format.toUpperCase()}…`,
    async run() {
      const path = await shell.chooseSavePath(`Library.${format}`);
      if (path !== null) await call('exportLibrary', { query: currentQuery(), path, format });
    },
  };
}

export const analyzerCommands = defineCommands({
  addFiles: { label: 'Add files…', icon: FilePlus, run: async () => add(await shell.chooseFiles()) },
  addFolder: {
    label: 'Add a folder…',
    icon: FolderPlus,
    run: async () => add([await shell.chooseFolder(null)]),
  },
  addDemo: { label: 'Analyse demo tracks', run: () => call('addDemoToLibrary', {}) },
  importList: {
    label: 'Import a DiaSynth library…',
    async run() {
      for (const path of await shell.chooseFiles()) await call('importLibrary', { path });
    },
  },
  check: {
    label: 'Look for missing files',
    run: async () =>
      showMessage('info', `Missing from the library: ${plural(await call('checkLibraryFiles', {}), 'file')}`),
  },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    async run() {
      const all = await call('libraryIds', { query: currentQuery() });
      useChosen.setState(({ current }) => ({ ids: new Set(all), current: current ?? all.at(0) ?? null }));
    },
  },
  audition: {
    label: 'Audition',
    icon: Headphones,
    keys: ['Space'],
    isEnabled: hasFile,
    isChecked: isAuditioning,
    run: () => (isAuditioning() ? call('stop', {}) : call('audition', { id: row()!.id, from: 0 })),
  },
  toEditor: { label: 'Send to the editor', icon: AudioLines, isEnabled: hasFile, run: sendToEditor },
  toSampler: {
    label: 'Send to the sampler',
    icon: Piano,
    isEnabled: hasFile,
    run: () => call('sendTracks', { ids: ids(), to: 'sampler' }),
  },
  matches: {
    label: 'List tracks that match',
    icon: Blend,
    keys: ['M'],
    isEnabled: () => useFilter.getState().mixesWith !== null || hasTempo() || Boolean(row()?.key),
    isChecked: () => useFilter.getState().mixesWith !== null,
    run() {
      const wasOn = useFilter.getState().mixesWith !== null;
      clearFilter();
      if (!wasOn) useFilter.setState({ mixesWith: row()!.id });
    },
  },
  again: {
    label: 'Analyse again',
    icon: RefreshCw,
    isEnabled: hasChosen,
    run: () => call('analyzeAgain', { ids: ids() }),
  },
  remove: {
    label: 'Remove from the library',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    isEnabled: hasChosen,
    run: removeChosen,
  },
  halve: { label: 'Halve the tempo', isEnabled: hasTempo, run: () => correctTempo({ factor: 0.5 }) },
  double: { label: 'Double the tempo', isEnabled: hasTempo, run: () => correctTempo({ factor: 2 }) },
  lock: {
    label: 'Lock the tempo',
    icon: Lock,
    isEnabled: hasTempo,
    isChecked: () => typeof row()?.ownBpm === 'number',
    run: () => correctTempo(row()?.ownBpm === null ? { factor: 1 } : null),
  },
  analyzeSelection: {
    label: 'Analyse the selection…',
    icon: Ruler,
    isEnabled: hasSelectedAudio,
    run: () => openDialog('analysis'),
  },
  loudness: { label: 'Loudness meter…', run: () => openDialog('loudness') },
});

const {
  addFiles,
  addFolder,
  importList,
  check,
  audition,
  toEditor,
  toSampler,
  matches,
  halve,
  double,
  lock,
  again,
  remove,
} = analyzerCommands;

export const ROW_MENU: MenuGroup[] = [
  [audition, toEditor, toSampler, matches],
  [halve, double, lock],
  [again, remove],
];

export const LIBRARY_MENU: MenuGroup[] = [
  [addFiles, addFolder, check],
  [MEASUREMENT_MENU, COLUMN_MENU],
  [importList, exporting('csv'), exporting('json')],
];
