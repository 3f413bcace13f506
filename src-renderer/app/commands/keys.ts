import type { Command } from './command.ts';

const IS_MAC = /Mac/.test(globalThis.navigator?.userAgent ?? '');

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/**
 * A Latin letter goes by what is printed on its key. Where a key gives something else, as on Cyrillic
 * and French layouts or with Option held, letters and figures go by their place on the keyboard.
 */
function keyName({ key, code }: KeyPress): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  if (key === ' ') return 'Space';
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? key.replace('Arrow', '');
}

/** A key press as commands spell it. */
export function chordOf(press: KeyPress, isMac: boolean = IS_MAC): string {
  const held = {
    Mod: isMac ? press.metaKey : press.ctrlKey,
    Other: isMac ? press.ctrlKey : press.metaKey,
    Alt: press.altKey,
    Shift: press.shiftKey,
  };
  const modifiers = Object.entries(held).filter(([, isHeld]) => isHeld);
  return [...modifiers.map(([name]) => name), keyName(press)].join('+');
}

export function shortcutText({ keys }: Command): string | undefined {
  const chord = keys?.[0];
  return IS_MAC
    ? chord?.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
    : chord?.replace('Mod', 'Ctrl');
}
