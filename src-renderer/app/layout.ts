import { create } from 'zustand';

export type DialogName = 'export' | 'settings' | 'palette' | 'messages' | 'operation' | 'spectrum';

export const useLayout = create<{ dialog: DialogName | null; showsInspector: boolean }>(() => ({
  dialog: null,
  showsInspector: true,
}));

export function openDialog(dialog: DialogName): void {
  useLayout.setState({ dialog });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: null });
}
