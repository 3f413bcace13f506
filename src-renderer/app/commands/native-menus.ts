import type { MenuEntry } from '#main/api/native-menus.ts';
import type { NativeMenus } from '../shell/shell.ts';
import { type Command, isEnabled, isSubmenu, runCommand, type Submenu } from './command.ts';
import { subscribeToCommandState } from './use-command-state.ts';

/** State changes many times a second while a knob turns. */
const REFRESH_MS = 100;

/** Keeps the system's menu bar as these menus are, until the function that it returns is called. */
export function showNativeMenus(native: NativeMenus, menus: readonly Submenu[]): () => void {
  let commands: Command[] = [];
  let timer: number | undefined;
  let shown = '';

  const entryOf = (entry: Command | Submenu): MenuEntry =>
    isSubmenu(entry)
      ? {
          label: entry.label,
          isEnabled: entry.groups.length > 0,
          groups: entry.groups.map((group) => group.map(entryOf)),
        }
      : {
          label: entry.label,
          chord: entry.keys?.at(0),
          isEnabled: isEnabled(entry),
          isChecked: entry.isChecked?.(),
          id: commands.push(entry) - 1,
        };

  function refresh(): void {
    [commands, timer] = [[], undefined];
    const entries = menus.map(entryOf);
    if (JSON.stringify(entries) === shown) return;
    shown = JSON.stringify(entries);
    native.show(entries, (id) => {
      // A dialog is modal only within the page.
      if (!document.querySelector('[role=dialog]')) runCommand(commands[id]);
      // The system has toggled its tick, whatever the command did.
      shown = '';
      refreshSoon();
    });
  }
  const refreshSoon = (): void => void (timer ??= window.setTimeout(refresh, REFRESH_MS));

  refresh();
  const unsubscribe = subscribeToCommandState(refreshSoon);
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}
