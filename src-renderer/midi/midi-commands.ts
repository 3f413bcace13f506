import { Cable, OctagonX, SlidersHorizontal } from 'lucide-react';
import { defineCommands } from '#renderer/app/commands/command.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { closeDialog, openDialog } from '#renderer/app/layout.ts';
import { useWheels } from '#renderer/synth/held-keys.ts';
import { useHeardKeys } from './midi-activity.ts';

const isLearning = (): boolean => useHost.getState().midi.learning !== null;

export const midiCommands = defineCommands({
  panic: {
    label: 'Silence all notes (panic)',
    icon: OctagonX,
    keys: ['Mod+.'],
    run() {
      useHeardKeys.setState(new Map(), true);
      useWheels.setState({}, true);
      return call('panic', {});
    },
  },
  learn: {
    label: 'MIDI learn',
    icon: SlidersHorizontal,
    keys: ['Alt+M'],
    isChecked: isLearning,
    run() {
      closeDialog();
      return call('learnMidi', { isOn: !isLearning() });
    },
  },
  settings: { label: 'MIDI devices and monitor…', icon: Cable, run: () => openDialog('midi') },
});
