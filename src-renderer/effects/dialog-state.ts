import { create } from 'zustand';
import type { Unit } from '#engine/units/unit.ts';
import { send } from '#renderer/app/host/client.ts';
import { openDialog } from '#renderer/app/layout.ts';

/** What the preset that is chosen is for. */
export type PresetUse = { kind: 'strip'; stripId: string } | { kind: 'selection' | 'synthesizer' };

export const useEffectDialogs = create<{ unit: Unit | null; use: PresetUse; ringsOut: boolean }>(() => ({
  unit: null,
  use: { kind: 'selection' },
  ringsOut: true,
}));

export function openEffectDialog(unit: Unit): void {
  useEffectDialogs.setState({ unit });
  openDialog('effect');
}

export function openPresets(use: PresetUse): void {
  send('listPresets', {});
  useEffectDialogs.setState({ use });
  openDialog('presets');
}
