import { type ReactNode, useEffect } from 'react';
import { AnalyzerInspector } from '#renderer/analyzer/AnalyzerInspector.tsx';
import { AnalyzerWorkspace } from '#renderer/analyzer/AnalyzerWorkspace.tsx';
import { DiagramWorkspace } from '#renderer/diagram/DiagramWorkspace.tsx';
import { followDiagrams } from '#renderer/diagram/follow-diagrams.ts';
import { DiagramInspector } from '#renderer/diagram/inspector/DiagramInspector.tsx';
import { Editor } from '#renderer/editor/Editor.tsx';
import { EditorInspector } from '#renderer/editor/inspector/EditorInspector.tsx';
import { MatrixInspector, MatrixPanel } from '#renderer/instruments/MatrixPanel.tsx';
import { followKeyboardPlayer } from '#renderer/midi/keyboard-player.ts';
import { followInstruments } from '#renderer/sampler/sampler-state.ts';
import { SamplerInspector } from '#renderer/sampler/SamplerInspector.tsx';
import { SamplerPanel } from '#renderer/sampler/SamplerPanel.tsx';
import type { MenuContext } from './commands/registry.ts';
import { useHost } from './host/client.ts';
import { showWorkspace, useLayout } from './layout.ts';

const INSPECTORS: Record<Exclude<MenuContext, 'effects'>, ReactNode> = {
  editor: <EditorInspector />,
  diagram: <DiagramInspector />,
  sampler: <SamplerInspector />,
  matrix: <MatrixInspector />,
  analyzer: <AnalyzerInspector />,
};

/** Audio that is dropped on any workspace is seen to arrive. */
function followArrivals(): () => void {
  return useHost.subscribe((now, before) => {
    if (now.arrivals.length > 0 && before.arrivals.length === 0) showWorkspace('editor');
  });
}

export function Workspaces(): ReactNode {
  const shown = useLayout(({ workspace, instrument }) =>
    workspace === 'instruments' ? instrument : workspace,
  );
  const showsInspector = useLayout((layout) => layout.showsInspector);
  useEffect(() => followDiagrams(), []);
  useEffect(() => followArrivals(), []);
  useEffect(() => followInstruments(), []);
  useEffect(() => followKeyboardPlayer(), []);
  return (
    <div className="app-body">
      <div className="workspaces">
        {/* The editor stays in place unseen, so that its view keeps its size and follows the project. */}
        <div className="editor-holder" inert={shown !== 'editor'}>
          <Editor />
        </div>
        {shown === 'diagram' && <DiagramWorkspace />}
        {shown === 'sampler' && <SamplerPanel />}
        {shown === 'matrix' && <MatrixPanel />}
        {shown === 'analyzer' && <AnalyzerWorkspace />}
      </div>
      {showsInspector && (
        <aside key={shown} className="inspector" aria-label="Inspector">
          {INSPECTORS[shown]}
        </aside>
      )}
    </div>
  );
}
