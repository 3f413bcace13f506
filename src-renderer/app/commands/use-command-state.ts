import { useSyncExternalStore } from 'react';
import { useChosen, useCurrentTrack, useFilter } from '#renderer/analyzer/library-state.ts';
import { useDiagram } from '#renderer/diagram/diagram-state.ts';
import { useSelection } from '#renderer/editor/selection.ts';
import { useTools } from '#renderer/editor/tools.ts';
import { useRack } from '#renderer/effects/strips.ts';
import { useRoll } from '#renderer/notes/roll-state.ts';
import { useSampler } from '#renderer/sampler/sampler-state.ts';
import { useHost } from '../host/client.ts';
import { useLayout } from '../layout.ts';
import { type Command, isEnabled } from './command.ts';

/** All that a command's `isEnabled` and `isChecked` may depend on. */
export function subscribeToCommandState(onChange: () => void): () => void {
  const subscriptions = [
    useHost,
    useSelection,
    useLayout,
    useTools,
    useDiagram,
    useRack,
    useRoll,
    useSampler,
    useChosen,
    useCurrentTrack,
    useFilter,
  ].map((store) => store.subscribe(onChange));
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

export function useCommandState(command: Command): { enabled: boolean; checked: boolean | undefined } {
  return {
    enabled: useSyncExternalStore(subscribeToCommandState, () => isEnabled(command)),
    checked: useSyncExternalStore(subscribeToCommandState, () => command.isChecked?.()),
  };
}
