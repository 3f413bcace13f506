import { instrumentName, playerNamed } from '#engine/project/graph-names.ts';
import { send, useHost, useIsConnected } from '#renderer/app/host/client.ts';
import { useLayout } from '#renderer/app/layout.ts';
import { useDiagram } from '#renderer/diagram/diagram-state.ts';
import { useSelection } from '#renderer/editor/selection.ts';
import { shownPlayer, useSampler } from '#renderer/sampler/sampler-state.ts';

/** Null where the window shows nothing that can be played. */
function playerInSight(): string | null {
  const { workspace, instrument } = useLayout.getState();
  if (workspace === 'instruments') return instrument === 'matrix' ? 'matrix' : shownPlayer();
  if (workspace === 'diagram') return useDiagram.getState().owner === null ? 'diagram' : null;
  const { project } = useHost.getState();
  return (
    useSelection
      .getState()
      .trackIds.map(instrumentName)
      .find((name) => playerNamed(project, name)) ?? null
  );
}

/** MIDI keyboards play what is in sight, or else what last was. Returns the function that stops this. */
export function followKeyboardPlayer(): () => void {
  let told: string | null = null;
  function tell(): void {
    const { project, notesGoTo } = useHost.getState();
    if (!useIsConnected.getState()) told = null;
    if (!useIsConnected.getState() || notesGoTo !== null) return;
    const player = playerInSight() ?? (told !== null && playerNamed(project, told) ? told : 'sampler');
    if (player !== told) send('setKeyboardPlayer', { player: (told = player) });
  }
  tell();
  const subscriptions = [useHost, useIsConnected, useLayout, useSelection, useDiagram, useSampler].map(
    (store) => store.subscribe(tell),
  );
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
