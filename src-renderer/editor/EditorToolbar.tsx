import { Magnet, Ruler } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { writeAutomation } from '#renderer/automation/automation-commands.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { editCommands } from './commands/edit-commands.ts';
import { markerCommands } from './commands/marker-commands.ts';
import { RULER_MENU, SNAP_MENU, toolCommands } from './commands/mode-commands.ts';
import { viewCommands } from './commands/view-commands.ts';
import { SelectionFields } from './SelectionFields.tsx';

const GROUPS = [
  Object.values(toolCommands),
  [editCommands.undo, editCommands.redo],
  [editCommands.split, editCommands.trim, editCommands.silence, markerCommands.add],
  [viewCommands.zoomIn, viewCommands.zoomOut, viewCommands.zoomToSelection, viewCommands.fitWidth],
];

export function EditorToolbar(): ReactNode {
  const snaps = useHost(({ settings }) => settings.snapsTo.length > 0);
  return (
    <div className="toolbar">
      {GROUPS.flatMap((group) => [
        ...group.map((command) => <CommandButton key={command.label} command={command} />),
        <span key={`after ${group[0].label}`} className="divider" />,
      ])}
      <MenuButton groups={SNAP_MENU.groups}>
        <IconButton icon={Magnet} label="Snapping" data-on={snaps} />
      </MenuButton>
      <MenuButton groups={RULER_MENU.groups}>
        <IconButton icon={Ruler} label="Ruler units" />
      </MenuButton>
      <CommandButton command={writeAutomation} className="write-automation" />
      <span className="spacer" />
      <SelectionFields />
    </div>
  );
}
