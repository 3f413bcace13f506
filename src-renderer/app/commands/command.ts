import type { LucideIcon } from 'lucide-react';
import { showError } from '../messages.ts';

/** One thing that a user can do. Menus, buttons, shortcuts and the palette all derive from it. */
export interface Command {
  label: string;
  icon?: LucideIcon;
  /** Such as "Mod+Shift+E", where Mod is Ctrl, or Cmd on a Mac. The first is the one shown. */
  keys?: string[];
  /** Holding the key down runs it again. */
  repeats?: boolean;
  isEnabled?: () => boolean;
  /** Present for a command that switches something on and off. */
  isChecked?: () => boolean;
  run: () => unknown;
}

export interface Submenu {
  label: string;
  groups: MenuGroup[];
}

/** A menu draws a line between groups. */
export type MenuGroup = (Command | Submenu)[];

export function isSubmenu(entry: Command | Submenu): entry is Submenu {
  return 'groups' in entry;
}

export function commandsOf({ groups }: Submenu): Command[] {
  return groups.flat().flatMap((entry) => (isSubmenu(entry) ? commandsOf(entry) : [entry]));
}

export function isEnabled(command: Command): boolean {
  return command.isEnabled?.() ?? true;
}

export function runCommand(command: Command): void {
  if (isEnabled(command)) new Promise((resolve) => resolve(command.run())).catch(showError);
}

/** Keeps the names of a table of commands in its type. */
export function defineCommands<Name extends string>(commands: Record<Name, Command>): Record<Name, Command> {
  return commands;
}
