import type { Gesture } from '#main/api/argument-schemas.ts';

/** Whatever is changed between one press of a key or button and the next is undone as one step. */

const windowId = Math.random().toString(36).slice(2);
let presses = 0;

export function countPresses(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  // A text field commits as it loses focus, which is within the press that begins something else.
  for (const type of ['pointerdown', 'focusout', 'input'])
    window.addEventListener(type, () => presses++, options);
  window.addEventListener('focusout', () => presses++, listening);
  window.addEventListener(
    'keydown',
    ({ repeat, key }) => repeat || key === 'Shift' || key === 'Alt' || presses++,
    options,
  );
  return () => listening.abort();
}

export function currentGesture(restarts = false): Gesture {
  return { id: `${windowId} ${presses}`, restarts };
}
