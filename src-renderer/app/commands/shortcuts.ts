import { type Command, runCommand } from './command.ts';
import { chordOf } from './keys.ts';

function keepsItsKeys(target: EventTarget | null, chord: string): boolean {
  if (document.querySelector('[role=dialog], [role=menu]')) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches('input:not([type=checkbox]), textarea')) return true;
  // Space is the transport's even on a button, as in every audio editor. Enter presses the button.
  if (target.matches('select')) return chord !== 'Space' && !chord.startsWith('Mod');
  return target.matches('[type=checkbox]')
    ? chord === 'Space'
    : target.matches('button') && chord === 'Enter';
}

/** Returns the function that removes the shortcuts again. */
export function listenForShortcuts(commands: readonly Command[]): () => void {
  const byChord = new Map(
    commands.flatMap((command) => command.keys?.map((chord) => [chord, command] as const) ?? []),
  );
  const listening = new AbortController();

  const handle = (event: KeyboardEvent): void => {
    const chord = chordOf(event);
    const command = byChord.get(chord);
    if (!command || event.defaultPrevented || keepsItsKeys(event.target, chord)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'keydown' && (!event.repeat || command.repeats)) runCommand(command);
  };
  // Space is caught on the way down, before a menu's button can take it. Other keys go to controls first.
  const handleSpace = (event: KeyboardEvent): unknown => event.key === ' ' && handle(event);
  window.addEventListener('keydown', handleSpace, { capture: true, signal: listening.signal });
  window.addEventListener('keyup', handleSpace, { capture: true, signal: listening.signal });
  window.addEventListener('keydown', handle, listening);
  return () => listening.abort();
}
