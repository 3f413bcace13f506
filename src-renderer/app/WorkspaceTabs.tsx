import type { ReactNode } from 'react';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { runCommand } from './commands/command.ts';
import { shortcutText } from './commands/keys.ts';
import { WORKSPACE_COMMANDS } from './commands/workspace-commands.ts';
import { useHost } from './host/client.ts';
import { useLayout, type Workspace, WORKSPACES } from './layout.ts';

/** A dot marks each workspace that is making sound. */
export function WorkspaceTabs(): ReactNode {
  const current = useLayout(({ workspace }) => workspace);
  const synths = useHost((state) => state.synths);
  const isSounding: Record<Workspace, boolean> = {
    editor: useHost(({ transport, library }) => transport.mode === 'playing' && !library.audition),
    diagram: synths.diagram !== null,
    instruments: synths.matrix !== null,
    analyzer: useHost(({ library }) => library.audition !== null),
  };
  return (
    <nav className="workspace-tabs" aria-label="Workspaces">
      {WORKSPACES.map((workspace) => {
        const command = WORKSPACE_COMMANDS[workspace];
        return (
          <Tooltip key={workspace} text={command.label} shortcut={shortcutText(command)}>
            <button
              type="button"
              aria-current={workspace === current}
              data-sounding={isSounding[workspace]}
              onClick={() => runCommand(command)}
            >
              {command.label}
            </button>
          </Tooltip>
        );
      })}
    </nav>
  );
}
