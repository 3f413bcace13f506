import { showWorkspace, useLayout, type Workspace } from '../layout.ts';
import type { Command } from './command.ts';

function showing(workspace: Workspace, label: string, key: string): Command {
  return {
    label,
    keys: [key],
    isChecked: () => useLayout.getState().workspace === workspace,
    run: () => showWorkspace(workspace),
  };
}

export const WORKSPACE_COMMANDS: Record<Workspace, Command> = {
  editor: showing('editor', 'Editor', 'Alt+1'),
  diagram: showing('diagram', 'Diagram', 'Alt+2'),
  instruments: showing('instruments', 'Instruments', 'Alt+3'),
  analyzer: showing('analyzer', 'Analyzer', 'Alt+4'),
};

export const INSTRUMENT_TAB_COMMANDS = {
  sampler: {
    label: 'Sampler',
    run: () => useLayout.setState({ workspace: 'instruments', instrument: 'sampler' }),
  },
  matrix: {
    label: 'AM/FM matrix',
    run: () => useLayout.setState({ workspace: 'instruments', instrument: 'matrix' }),
  },
} satisfies Record<string, Command>;
