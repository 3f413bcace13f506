import { ChartArea, RotateCw } from 'lucide-react';
import type { Operation } from '#engine/operations/operation.ts';
import { allOperations } from '#engine/operations/registry.ts';
import { pitchShift } from '#engine/units/effects/pitch-shift.ts';
import type { Command, MenuGroup } from '#renderer/app/commands/command.ts';
import { openDialog } from '#renderer/app/layout.ts';
import { APPLY_MENU, applying } from '#renderer/effects/effect-commands.ts';
import { applyToSelection, useOperations } from '../operations/operation-state.ts';
import { hasSelectedAudio } from '../selection.ts';

function canApply({ reach }: Operation): boolean {
  return reach === 'creates' || hasSelectedAudio();
}

function commandFor(operation: Operation): Command {
  const isEnabled = (): boolean => canApply(operation);
  return {
    label: `${operation.label}…`,
    isEnabled,
    run() {
      useOperations.setState({ shown: operation });
      openDialog('operation');
    },
  };
}

function groupsOf(...families: Operation['family'][]): MenuGroup[] {
  return families.map((family) =>
    allOperations()
      .filter((operation) => operation.family === family)
      .map(commandFor),
  );
}

const repeatLast: Command = {
  label: 'Repeat the last operation',
  icon: RotateCw,
  keys: ['Mod+R'],
  isEnabled() {
    const { last } = useOperations.getState();
    return last !== null && (!last.needsAudio || hasSelectedAudio());
  },
  run: () => applyToSelection(useOperations.getState().last!),
};

const plotSpectrum: Command = {
  label: 'Plot spectrum…',
  icon: ChartArea,
  isEnabled: hasSelectedAudio,
  run: () => openDialog('spectrum'),
};

export const GENERATE_MENU: MenuGroup[] = groupsOf('Generate');
export const PROCESS_MENU: MenuGroup[] = [
  [repeatLast],
  APPLY_MENU,
  ...groupsOf('Level'),
  [...groupsOf('Time')[0], applying(pitchShift, 'Pitch shift…')],
  ...groupsOf('Repair', 'Arithmetic'),
  [
    {
      label: 'Plugins',
      get groups() {
        return groupsOf('Plugin').filter(({ length }) => length > 0);
      },
    },
  ],
  [plotSpectrum],
];
