import { Circle, Play } from 'lucide-react';
import type { SynthName } from '#main/api/synths.ts';
import { type Command, defineCommands } from '#renderer/app/commands/command.ts';
import { call, isRecording, useHost } from '#renderer/app/host/client.ts';
import { openDialog } from '#renderer/app/layout.ts';

function commandsFor(synth: SynthName): Record<'play' | 'record', Command> {
  const isRunning = (): boolean => useHost.getState().synths[synth] !== null;
  const hasUnits = (): boolean => synth !== 'diagram' || useHost.getState().project.diagram.units.length > 0;
  return defineCommands({
    play: {
      label: `Play the ${synth}`,
      icon: Play,
      keys: ['Space'],
      isEnabled: () => hasUnits() || isRunning() || isRecording(),
      isChecked: isRunning,
      run: () =>
        isRecording() ? call('stop', {}) : call(isRunning() ? 'stopSynth' : 'startSynth', { synth }),
    },
    record: {
      label: `Record the ${synth}…`,
      icon: Circle,
      keys: ['R'],
      isEnabled: () => hasUnits() || isRecording(),
      isChecked: isRecording,
      run: () => (isRecording() ? call('stop', {}) : openDialog('record')),
    },
  });
}

export const SYNTH_COMMANDS: Record<SynthName, ReturnType<typeof commandsFor>> = {
  diagram: commandsFor('diagram'),
  matrix: commandsFor('matrix'),
  sampler: commandsFor('sampler'),
};
