import { Piano, Workflow } from 'lucide-react';
import { defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { SYNTH_COMMANDS } from '#renderer/synth/synth-commands.ts';

const followsKeyboard = (): boolean => useHost.getState().project.matrix.followsKeyboard;

export const matrixCommands = defineCommands({
  followKeyboard: {
    label: 'Follow the keyboard',
    icon: Piano,
    isChecked: followsKeyboard,
    run: () => call('setMatrix', { followsKeyboard: !followsKeyboard() }),
  },
  openAsDiagram: {
    label: 'Open as diagram',
    icon: Workflow,
    async run() {
      const wasRunning = useHost.getState().synths.matrix !== null;
      await call('stopSynth', { synth: 'matrix' });
      await call('loadDiagram', { source: { kind: 'matrix' }, merges: false });
      if (wasRunning) await call('startSynth', { synth: 'diagram' });
    },
  },
});

export const MATRIX_MENU: MenuGroup[] = [Object.values(SYNTH_COMMANDS.matrix), Object.values(matrixCommands)];
