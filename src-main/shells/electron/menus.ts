import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuEntry } from '../../api/native-menus.ts';

/** On macOS, text fields get these shortcuts only from menu entries with a role. */
const TEXT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;
const TEXT_CHORDS = ['Mod+Z', 'Mod+Shift+Z', 'Mod+X', 'Mod+C', 'Mod+V', 'Mod+A'];

/** The page handles shortcuts, so a menu only shows them. macOS cannot do that, and would take letters from text. */
function acceleratorOf(chord: string | undefined, isMac: boolean): string | undefined {
  if (!chord || (isMac && (!chord.startsWith('Mod') || TEXT_CHORDS.includes(chord)))) return undefined;
  return chord.replace('Mod', 'CommandOrControl').replace(/(?<=^|\+)\+$/, 'Plus');
}

export function menuTemplate(
  menus: readonly MenuEntry[],
  isMac: boolean,
  choose: (id: number) => void,
): Item[] {
  function itemOf({ label, chord, isEnabled, isChecked, id, groups }: MenuEntry): Item {
    // A single ampersand would mark a shortcut letter.
    const common = { label: label.replaceAll('&', '&&'), enabled: isEnabled };
    if (groups) {
      const items = groups.flatMap((group): Item[] => [{ type: 'separator' }, ...group.map(itemOf)]);
      return { ...common, submenu: items.slice(1) };
    }
    return {
      ...common,
      ...(isChecked !== undefined && { type: 'checkbox', checked: isChecked }),
      accelerator: acceleratorOf(chord, isMac),
      registerAccelerator: false,
      click: (_item, _window, { triggeredByAccelerator, metaKey }) => {
        // Electron sets that flag for all but a mouse button, and so for Enter and for screen readers too.
        const isShortcut = isMac && triggeredByAccelerator && metaKey;
        if (!isShortcut && id !== undefined) choose(id);
      },
    };
  }

  const items = menus.map(itemOf);
  const append = (label: string, item: Item): unknown =>
    (items.find((menu) => menu.label === label)?.submenu as Item[] | undefined)?.push(
      { type: 'separator' },
      item,
    );
  append('View', { role: 'togglefullscreen' });
  if (isMac) append('Edit', { label: 'Text', submenu: TEXT_ROLES.map((role) => ({ role })) });
  else append('File', { role: 'quit' });
  return isMac ? [{ role: 'appMenu' }, ...items, { role: 'windowMenu' }] : items;
}
