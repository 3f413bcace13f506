import { type ReactNode, useEffect } from 'react';
import { trackPlayedBy } from '#engine/project/graph-names.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useLayout } from '#renderer/app/layout.ts';
import { revealTrack } from '#renderer/editor/tracks/track-layout.ts';
import { useRack } from '#renderer/effects/strips.ts';
import { playFromComputerKeys } from '#renderer/synth/held-keys.ts';
import { PianoRoll } from './PianoRoll.tsx';
import { openClipOf, useRoll } from './roll-state.ts';

/** Under the tracks: the piano roll of the open clip. It gives way to the panel of an effect. */
export function NoteDock(): ReactNode {
  const { clipId, playsComputerKeys } = useRoll();
  const open = openClipOf(
    useHost(({ project }) => project),
    clipId,
  );
  const isInEditor = useLayout(({ workspace }) => workspace === 'editor');
  const player = useHost(({ midi }) => midi.player);
  const trackId = open?.track.id;
  // The roll takes its room from the tracks, and may have covered its own.
  useEffect(() => {
    if (trackId) revealTrack(useHost.getState().project.tracks.findIndex(({ id }) => id === trackId));
  }, [trackId]);
  useEffect(() => useRack.subscribe(({ opened }) => opened && useRoll.setState({ clipId: null })), []);
  useEffect(
    () =>
      isInEditor && playsComputerKeys && player !== null && trackPlayedBy(player) !== null
        ? playFromComputerKeys(player)
        : undefined,
    [isInEditor, playsComputerKeys, player],
  );
  return isInEditor && open && <PianoRoll key={open.clip.id} {...open} />;
}
