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
  | 'metronome';

export const WORKSPACES = ['editor', 'diagram', 'instruments'] as const;
export type Workspace = (typeof WORKSPACES)[number];

export const useLayout = create<{ workspace: Workspace; dialog: DialogName | null; showsInspector: boolean }>(
  () => ({
    workspace: 'editor',
    dialog: null,
    showsInspector: true,
  }),
);

export function openDialog(dialog: DialogName): void {
  useLayout.setState({ dialog });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: null });
}

export function showWorkspace(workspace: Workspace): void {
  useLayout.setState({ workspace });
}
