import { useHost } from '#renderer/app/host/client.ts';
import { showWorkspace } from '#renderer/app/layout.ts';
import { useDiagram } from './diagram-state.ts';

/** A diagram that has just been opened, as by a drop, is shown whole. Returns the function that stops this. */
export function followDiagrams(): () => void {
  const { diagramsOpened, project } = useHost.getState();
  if (diagramsOpened > 0 && project.tracks.length === 0) showWorkspace('diagram');
  return useHost.subscribe((now, before) => {
    const isOpened = now.diagramsOpened !== before.diagramsOpened;
    if (!isOpened && now.document.sourceFolder === before.document.sourceFolder) return;
    useDiagram.setState({ unitIds: [], cableKeys: [], picker: null, viewport: null });
    if (isOpened) showWorkspace('diagram');
  });
}
