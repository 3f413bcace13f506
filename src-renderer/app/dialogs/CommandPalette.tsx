import { Command as Palette } from 'cmdk';
import type { ReactNode } from 'react';
import { type Command, isEnabled, isSubmenu, runCommand, type Submenu } from '../commands/command.ts';
import { CommandLine } from '../commands/MenuItems.tsx';
import { MENUS, useMenuContext } from '../commands/registry.ts';
import { closeDialog } from '../layout.ts';
import { hasEveryWord } from '../text.ts';

/** A label that begins with the text comes first. */
function score(label: string, typed: string): number {
  if (!hasEveryWord(label, typed)) return 0;
  return label.toLowerCase().startsWith(typed.toLowerCase().trim()) ? 1 : 0.5;
}

/** A label such as "Reverb" or "Samples" says little without the submenu that holds it. */
function entriesOf({ groups }: Submenu, submenu = ''): { command: Command; submenu: string }[] {
  return groups
    .flat()
    .flatMap((entry) =>
      isSubmenu(entry) ? entriesOf(entry, submenu || entry.label) : [{ command: entry, submenu }],
    );
}

export function CommandPalette(): ReactNode {
  const context = useMenuContext();
  return (
    <Palette.Dialog
      open
      onOpenChange={closeDialog}
      filter={score}
      label="Find a command"
      overlayClassName="dialog-scrim"
      contentClassName="dialog palette"
    >
      <Palette.Input placeholder="Type a command…" />
      <Palette.List>
        <Palette.Empty className="muted">No command matches</Palette.Empty>
        {MENUS[context].map((menu) => (
          <Palette.Group
            key={menu.label}
            heading={<span className="caption">{menu.label}</span>}
            value={menu.label}
          >
            {entriesOf(menu).map(({ command, submenu }) => (
              <Palette.Item
                key={`${command.label} ${submenu}`}
                className="menu-item"
                value={`${command.label} ${submenu} ${menu.label}`}
                disabled={!isEnabled(command)}
                onSelect={() => {
                  closeDialog();
                  runCommand(command);
                }}
              >
                <CommandLine command={command} checked={command.isChecked?.()} note={submenu} />
              </Palette.Item>
            ))}
          </Palette.Group>
        ))}
      </Palette.List>
    </Palette.Dialog>
  );
}
