import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Crop,
  Merge,
  Redo2,
  Scissors,
  Split,
  Trash2,
  Undo2,
  VolumeX,
} from 'lucide-react';
import type { Seconds } from '#engine/quantities.ts';
import { type Command, defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { askForValue } from '#renderer/app/dialogs/question.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { timeBaseOf } from '#renderer/app/host/time-base.ts';
import { formatPosition, parsePosition } from '#renderer/app/positions.ts';
import { editAndSelect } from '../edit-selection.ts';
import {
  frameAt,
  hasSelectedAudio,
  hasSelectedTracks,
  selectReply,
  spanOfSelection,
  useSelection,
} from '../selection.ts';

const MOST_PASTES = 10_000;

export function askForTime(
  title: string,
  label: string,
  time: Seconds,
  isLength: boolean,
): Promise<Seconds | null> {
  const base = timeBaseOf(useHost.getState());
  const initial = formatPosition(base, time, isLength);
  const parse = (text: string): Seconds | undefined =>
    text === initial ? time : parsePosition(base, text, isLength);
  return askForValue({ title, label, initial, parse, hint: `Type a time such as ${initial} or 2.5 s` });
}

function cutting(closesGap: boolean): Pick<Command, 'isEnabled' | 'run'> {
  return {
    isEnabled: hasSelectedAudio,
    run: () => selectReply(call('cut', { span: spanOfSelection(), closesGap })),
  };
}

function deleting(closesGap: boolean): Pick<Command, 'isEnabled' | 'run'> {
  return {
    isEnabled: hasSelectedAudio,
    run: () => editAndSelect({ type: 'delete', span: spanOfSelection(), closesGap }),
  };
}

function pasting(mode: 'insert' | 'overwrite', asksHowOften = false): Pick<Command, 'isEnabled' | 'run'> {
  const parse = (text: string): number | undefined =>
    [Number(text)].find((times) => Number.isInteger(times) && times >= 1 && times <= MOST_PASTES);
  const hint = `Type a whole number from 1 to ${MOST_PASTES}`;
  return {
    isEnabled: () => useHost.getState().hasClipboard,
    async run() {
      const times = asksHowOften
        ? await askForValue({ title: 'Paste several times', label: 'Times', initial: '2', parse, hint })
        : 1;
      if (times !== null) await selectReply(call('paste', { span: spanOfSelection(), mode, times }));
    },
  };
}

function onSelection(type: 'silence' | 'trim' | 'split' | 'duplicate'): () => Promise<void> {
  return () => editAndSelect({ type, span: spanOfSelection() });
}

export const editCommands = defineCommands({
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    repeats: true,
    isEnabled: () => useHost.getState().history.position > 0,
    run: () => call('undo', {}),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Y', 'Mod+Shift+Z'],
    repeats: true,
    isEnabled: () => useHost.getState().history.position < useHost.getState().history.steps.length - 1,
    run: () => call('redo', {}),
  },
  cut: { label: 'Cut', icon: Scissors, keys: ['Mod+X'], ...cutting(true) },
  copy: {
    label: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    isEnabled: hasSelectedAudio,
    run: () => call('copy', { span: spanOfSelection() }),
  },
  paste: { label: 'Paste', icon: ClipboardPaste, keys: ['Mod+V'], ...pasting('insert') },
  delete: { label: 'Delete', icon: Trash2, keys: ['Delete', 'Backspace'], ...deleting(true) },
  silence: {
    label: 'Silence',
    icon: VolumeX,
    keys: ['Mod+L'],
    isEnabled: hasSelectedAudio,
    run: onSelection('silence'),
  },
  // Browsers keep Audacity's Ctrl+T for themselves.
  trim: {
    label: 'Trim to selection',
    icon: Crop,
    keys: ['T', 'Mod+T'],
    isEnabled: hasSelectedAudio,
    run: onSelection('trim'),
  },
  split: {
    label: 'Split',
    icon: Split,
    keys: ['Mod+I', 'S'],
    isEnabled: hasSelectedTracks,
    run: onSelection('split'),
  },
  join: {
    label: 'Join',
    icon: Merge,
    keys: ['Mod+J'],
    isEnabled: hasSelectedAudio,
    run: () => call('join', { span: spanOfSelection() }),
  },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    isEnabled: hasSelectedTracks,
    run: onSelection('duplicate'),
  },
  move: {
    label: 'Move to…',
    isEnabled: hasSelectedAudio,
    async run() {
      const to = await askForTime('Move the selection', 'New start', useSelection.getState().start, false);
      if (to !== null) await editAndSelect({ type: 'move', span: spanOfSelection(), to: frameAt(to) });
    },
  },
});

const { undo, redo, cut, copy, paste, silence, trim, split, join, duplicate, move } = editCommands;

export const LANE_MENU: MenuGroup[] = [
  [cut, copy, paste, editCommands.delete],
  [
    { label: 'Cut and leave a gap', keys: ['Mod+Alt+X'], ...cutting(false) },
    { label: 'Delete and leave a gap', keys: ['Shift+Delete', 'Mod+Alt+K'], ...deleting(false) },
    { label: 'Paste over', keys: ['Mod+Shift+V'], ...pasting('overwrite') },
    { label: 'Paste several times…', ...pasting('insert', true) },
    { label: 'Paste over several times…', ...pasting('overwrite', true) },
  ],
  [silence, trim, split, join, duplicate, move],
];

export const EDIT_MENU: MenuGroup[] = [[undo, redo], ...LANE_MENU];
