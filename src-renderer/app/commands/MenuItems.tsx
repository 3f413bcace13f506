import { Check, ChevronRight } from 'lucide-react';
import type { ContextMenu, DropdownMenu, Menubar } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import '#renderer/controls/popups.css';
import { type Command, isSubmenu, type MenuGroup, runCommand } from './command.ts';
import { shortcutText } from './keys.ts';
import { useCommandState } from './use-command-state.ts';

/** Radix's three kinds of menu have parts of the same shape, which cannot be mixed. */
type MenuKind = typeof Menubar | typeof DropdownMenu | typeof ContextMenu;

interface LineProps {
  command: Command;
  checked?: boolean;
  /** Follows the label, more faintly. */
  note?: string;
}

export function CommandLine({ command, checked, note }: LineProps): ReactNode {
  const Icon = checked ? Check : checked === undefined ? command.icon : undefined;
  return (
    <>
      <span className="row muted">{Icon && <Icon size={14} />}</span>
      <span className="ellipsis">
        {command.label}
        {note && <span className="muted menu-note">{note}</span>}
      </span>
      <kbd>{shortcutText(command)}</kbd>
    </>
  );
}

interface MenuProps {
  kind: MenuKind;
  /** For a menu in which one ticks several things in a row. */
  outlastsTicks?: boolean;
}

function CommandItem({ kind: Menu, command, outlastsTicks }: MenuProps & { command: Command }): ReactNode {
  const { enabled, checked } = useCommandState(command);
  const Item = checked === undefined ? Menu.Item : Menu.CheckboxItem;
  return (
    <Item
      className="menu-item"
      disabled={!enabled}
      onSelect={(event) => {
        if (outlastsTicks && checked !== undefined) event.preventDefault();
        runCommand(command);
      }}
      {...(checked !== undefined && { checked })}
    >
      <CommandLine command={command} checked={checked} />
    </Item>
  );
}

export function MenuItems({ groups, ...menu }: MenuProps & { groups: MenuGroup[] }): ReactNode {
  const Menu = menu.kind;
  return groups.map((group, index) => (
    <Fragment key={group[0].label}>
      {index > 0 && <Menu.Separator className="menu-separator" />}
      {group.map((entry) =>
        isSubmenu(entry) ? (
          <Menu.Sub key={entry.label}>
            <Menu.SubTrigger className="menu-item" disabled={entry.groups.length === 0}>
              <span />
              <span>{entry.label}</span>
              <ChevronRight size={14} />
            </Menu.SubTrigger>
            <Menu.Portal>
              <Menu.SubContent className="menu" alignOffset={-5} sideOffset={4}>
                <MenuItems {...menu} groups={entry.groups} />
              </Menu.SubContent>
            </Menu.Portal>
          </Menu.Sub>
        ) : (
          <CommandItem key={entry.label} {...menu} command={entry} />
        ),
      )}
    </Fragment>
  ));
}
