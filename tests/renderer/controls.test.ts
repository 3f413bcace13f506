import { expect, test } from 'vitest';
import { chordOf } from '#renderer/app/commands/keys.ts';
import { advanceReading, SILENT_READING } from '#renderer/controls/meter-ballistics.ts';

test.each([
  [{ key: 'E', code: 'KeyE', ctrlKey: true, shiftKey: true }, false, 'Mod+Shift+E'],
  [{ key: 'a', code: 'KeyQ', metaKey: true }, true, 'Mod+A'],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, false, 'Mod+Z'],
  [{ key: '&', code: 'Digit1', ctrlKey: true }, false, 'Mod+1'],
  [{ key: 'ArrowLeft', code: 'ArrowLeft' }, false, 'Left'],
])('key press %#', (press, isMac, chord) => {
  expect(chordOf(press, isMac)).toBe(chord);
});

test('a peak rises at once and falls steadily, while the hold waits', () => {
  const silence = { peak: 0, rms: 0 };
  const hit = advanceReading(SILENT_READING, { peak: 1, rms: 0.5 }, 0.025);
  const later = advanceReading(hit, silence, 1);
  expect([hit.peakDb, later.peakDb, later.heldDb]).toEqual([0, -24, 0]);
  expect(advanceReading(later, silence, 1).heldDb).toBe(-24);
});
