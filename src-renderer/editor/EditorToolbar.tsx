import type { ReactNode } from 'react';
import { appCommands } from '#renderer/app/commands/app-commands.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { viewCommands } from './commands/view-commands.ts';
import { SelectionFields } from './SelectionFields.tsx';

export function EditorToolbar(): ReactNode {
  return (
    <div className="toolbar">
      <CommandButton command={appCommands.importFiles} />
      <CommandButton command={appCommands.export} />
      <span className="divider" />
      <CommandButton command={viewCommands.zoomIn} />
      <CommandButton command={viewCommands.zoomOut} />
      <CommandButton command={viewCommands.zoomToSelection} />
      <CommandButton command={viewCommands.fitWidth} />
      <span className="spacer" />
      <SelectionFields />
    </div>
  );
}
