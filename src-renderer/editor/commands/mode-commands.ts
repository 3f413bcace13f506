import { Headphones, Mic, Pencil, Spline, TextCursor } from 'lucide-react';
import type { Settings } from '#main/api/settings.ts';
import { type Command, defineCommands, type Submenu } from '#renderer/app/commands/command.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { type Tool, useTools } from '../tools.ts';

const settings = (): Settings => useHost.getState().settings;

function choosing(tool: Tool): Pick<Command, 'isChecked' | 'run'> {
  return { isChecked: () => useTools.getState().tool === tool, run: () => useTools.setState({ tool }) };
}

export const toolCommands = defineCommands({
  select: { label: 'Selection tool', icon: TextCursor, keys: ['F1', '1'], ...choosing('select') },
  envelope: { label: 'Envelope tool', icon: Spline, keys: ['F2', '2'], ...choosing('envelope') },
  pencil: { label: 'Pencil', icon: Pencil, keys: ['F3', '3'], ...choosing('pencil') },
});

function snapping(label: string, target: Settings['snapsTo'][number]): Command {
  const isChecked = (): boolean => settings().snapsTo.includes(target);
  const run = (): Promise<void> =>
    call('changeSettings', {
      snapsTo: isChecked()
        ? settings().snapsTo.filter((other) => other !== target)
        : [...settings().snapsTo, target],
    });
  return { label, isChecked, run };
}

export const SNAP_MENU: Submenu = {
  label: 'Snap',
  groups: [
    [
      snapping('Snap to clip edges', 'clipEdges'),
      snapping('Snap to markers', 'markers'),
      snapping('Snap to beats', 'beats'),
      snapping('Snap to zero crossings', 'zeroCrossings'),
    ],
  ],
};

function counting(label: string, timeFormat: Settings['timeFormat']): Command {
  return {
    label,
    isChecked: () => settings().timeFormat === timeFormat,
    run: () => call('changeSettings', { timeFormat }),
  };
}

export const RULER_MENU: Submenu = {
  label: 'Ruler',
  groups: [
    [
      counting('Minutes and seconds', 'time'),
      counting('Samples', 'samples'),
      counting('Bars and beats', 'bars'),
    ],
  ],
};

export const inputCommands = defineCommands({
  meter: {
    label: 'Open the input',
    icon: Mic,
    isEnabled: () => useHost.getState().take === null,
    isChecked: () => useHost.getState().wantsInput,
    run: () => call('setInput', { isWanted: !useHost.getState().wantsInput }),
  },
  monitor: {
    label: 'Hear the input',
    icon: Headphones,
    isChecked: () => settings().monitorsInput,
    async run() {
      const monitorsInput = !settings().monitorsInput;
      await call('changeSettings', { monitorsInput });
      if (monitorsInput) await call('setInput', { isWanted: true });
    },
  },
});
