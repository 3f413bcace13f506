import { create } from 'zustand';

export type DialogName =
  | 'export'
  | 'settings'
  | 'palette'
  | 'messages'
  | 'operation'
  | 'spectrum'
  | 'record'
  | 'effect'
  | 'presets'
  | 'savePreset'
  | 'metronome'
  | 'midi'
  | 'analysis'
  | 'loudness'
  | 'plugins';

export const WORKSPACES = ['editor', 'diagram', 'instruments', 'analyzer'] as const;
export type Workspace = (typeof WORKSPACES)[number];

export const useLayout = create<{
  workspace: Workspace;
  /** What the Instruments workspace shows. */
  instrument: 'sampler' | 'matrix';
  dialog: DialogName | null;
  showsInspector: boolean;
}>(() => ({
  workspace: 'editor',
  instrument: 'sampler',
  dialog: null,
  showsInspector: true,
}));

export function openDialog(dialog: DialogName): void {
  useLayout.setState({ dialog });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: null });
}

export function showWorkspace(workspace: Workspace): void {
  useLayout.setState({ workspace });
}
