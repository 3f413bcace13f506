import type { ReactNode } from 'react';
import { runCommand } from '#renderer/app/commands/command.ts';
import { INSTRUMENT_TAB_COMMANDS } from '#renderer/app/commands/workspace-commands.ts';
import { useLayout } from '#renderer/app/layout.ts';

export function InstrumentTabs(): ReactNode {
  const current = useLayout(({ instrument }) => instrument);
  return (
    <nav className="workspace-tabs sunken" aria-label="Instrument panels">
      {Object.entries(INSTRUMENT_TAB_COMMANDS).map(([instrument, command]) => (
        <button
          key={instrument}
          type="button"
          aria-current={instrument === current}
          onClick={() => runCommand(command)}
        >
          {command.label}
        </button>
      ))}
    </nav>
  );
}
