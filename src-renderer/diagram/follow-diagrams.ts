import { MASTER_ID } from '#engine/project/automation.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { showWorkspace } from '#renderer/app/layout.ts';
import { graphOf } from '#renderer/effects/strips.ts';
import { chooseGraph, useDiagram } from './diagram-state.ts';

/** A diagram that has just been opened, as by a drop, is shown whole. Returns the function that stops this. */
export function followDiagrams(): () => void {
  const { diagramsOpened, project } = useHost.getState();
  if (diagramsOpened > 0 && project.tracks.length === 0) showWorkspace('diagram');
  return useHost.subscribe((now, before) => {
    const isOpened = now.diagramsOpened !== before.diagramsOpened;
    const { owner } = useDiagram.getState();
    const isGone =
      owner !== null && owner !== MASTER_ID && !now.project.tracks.some(({ id }) => id === owner);
    if (isOpened || isGone) chooseGraph(null);
    else if (
      now.document.sourceFolder !== before.document.sourceFolder ||
      (owner !== null && graphOf(now.project, owner).name !== graphOf(before.project, owner).name)
    )
      chooseGraph(owner);
    if (isOpened) showWorkspace('diagram');
  });
}
