import type { ReactNode } from 'react';
import { type DialogName, useLayout } from '../layout.ts';
import { CommandPalette } from './CommandPalette.tsx';
import './dialogs.css';
import { ExportDialog } from './ExportDialog.tsx';
import { MessagesDialog } from './MessagesDialog.tsx';
import { usePathRequest } from './path-request.ts';
import { PathChooser } from './PathChooser.tsx';
import { SettingsDialog } from './SettingsDialog.tsx';

const DIALOGS: Record<DialogName, ReactNode> = {
  export: <ExportDialog />,
  settings: <SettingsDialog />,
  palette: <CommandPalette />,
  messages: <MessagesDialog />,
};

export function Dialogs(): ReactNode {
  const name = useLayout((layout) => layout.dialog);
  const pathRequest = usePathRequest();
  return (
    <>
      {name && DIALOGS[name]}
      {pathRequest && <PathChooser request={pathRequest} />}
    </>
  );
}
