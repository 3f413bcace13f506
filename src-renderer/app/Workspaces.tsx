import { type ReactNode, useEffect } from 'react';
import { DiagramWorkspace } from '#renderer/diagram/DiagramWorkspace.tsx';
import { followDiagrams } from '#renderer/diagram/follow-diagrams.ts';
import { DiagramInspector } from '#renderer/diagram/inspector/DiagramInspector.tsx';
import { Editor } from '#renderer/editor/Editor.tsx';
import { EditorInspector } from '#renderer/editor/inspector/EditorInspector.tsx';
import { MatrixInspector, MatrixPanel } from '#renderer/instruments/MatrixPanel.tsx';
import { useHost } from './host/client.ts';
import { showWorkspace, useLayout, type Workspace } from './layout.ts';

const INSPECTORS: Record<Workspace, ReactNode> = {
  editor: <EditorInspector />,
  diagram: <DiagramInspector />,
  instruments: <MatrixInspector />,
};

/** Audio that is dropped on any workspace is seen to arrive. */
function followArrivals(): () => void {
  return useHost.subscribe((now, before) => {
    if (now.arrivals.length > 0 && before.arrivals.length === 0) showWorkspace('editor');
  });
}

export function Workspaces(): ReactNode {
  const workspace = useLayout((layout) => layout.workspace);
  const showsInspector = useLayout((layout) => layout.showsInspector);
  useEffect(() => followDiagrams(), []);
  useEffect(() => followArrivals(), []);
  return (
    <div className="app-body">
      <div className="workspaces">
        {/* The editor stays in place unseen, so that its view keeps its size and follows the project. */}
        <div className="editor-holder" inert={workspace !== 'editor'}>
          <Editor />
        </div>
        {workspace === 'diagram' && <DiagramWorkspace />}
        {workspace === 'instruments' && <MatrixPanel />}
      </div>
      {showsInspector && (
        <aside key={workspace} className="inspector" aria-label="Inspector">
          {INSPECTORS[workspace]}
        </aside>
      )}
    </div>
  );
}
