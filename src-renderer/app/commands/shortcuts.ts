import { type Command, runCommand } from './command.ts';
import { chordOf } from './keys.ts';

function keepsItsKeys(target: EventTarget | null, chord: string, cameByPointer: boolean): boolean {
  if (document.querySelector('[role=dialog], [role=menu]')) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches('input:not([type=checkbox]), textarea')) return true;
  // Space is the transport's even on a button, as in every audio editor. Enter presses the button.
  // A checkbox has no other key, so it keeps Space for someone who has tabbed to it.
  if (target.matches('select')) return chord !== 'Space' && !chord.startsWith('Mod');
  return target.matches('[type=checkbox]')
    ? chord === 'Space' && !cameByPointer
    : target.matches('button') && chord === 'Enter';
}

/** Returns the function that removes the shortcuts again. */
export function listenForShortcuts(commands: readonly Command[]): () => void {
  const byChord = new Map(
    commands.flatMap((command) => command.keys?.map((chord) => [chord, command] as const) ?? []),
  );
  const listening = new AbortController();
  let cameByPointer = false;

  const handle = (event: KeyboardEvent): void => {
    if (event.key === 'Tab') cameByPointer = false;
    const chord = chordOf(event);
    const command = byChord.get(chord);
    if (!command || event.defaultPrevented || keepsItsKeys(event.target, chord, cameByPointer)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'keydown' && (!event.repeat || command.repeats)) runCommand(command);
  };
  // Space is caught on the way down, before a menu's button can take it. Other keys go to controls first.
  const handleSpace = (event: KeyboardEvent): unknown => event.key === ' ' && handle(event);
  window.addEventListener('keydown', handleSpace, { capture: true, signal: listening.signal });
  window.addEventListener('keyup', handleSpace, { capture: true, signal: listening.signal });
  window.addEventListener('keydown', handle, listening);
  window.addEventListener('pointerdown', () => (cameByPointer = true), {
    capture: true,
    signal: listening.signal,
  });
  return () => listening.abort();
}
