import { expect, test, vi } from 'vitest';
import { menuTemplate } from '#main/shells/electron/menus.ts';

const entry = (label, chord, id) => ({ label, chord, id, isEnabled: true });
const EDIT = {
  label: 'Edit',
  isEnabled: true,
  groups: [[entry('Copy', 'Mod+C', 0), entry('Split', 'S', 1)], [entry('Drum & bass', 'Mod+J', 2)]],
};

test('macOS gets no shortcut that would take keys from a text field, and gets the roles that text needs', () => {
  const [app, { submenu }] = menuTemplate([EDIT], true, vi.fn());
  expect(app).toEqual({ role: 'appMenu' });
  expect(submenu.flatMap(({ accelerator }) => accelerator ?? [])).toEqual(['CommandOrControl+J']);
  expect(submenu.at(-1).submenu).toContainEqual({ role: 'paste' });
});

test('a label stays text, and a shortcut is left to the page', () => {
  const choose = vi.fn();
  const item = menuTemplate([EDIT], false, choose)[0].submenu.at(-1);
  expect(item).toMatchObject({ label: 'Drum && bass', registerAccelerator: false });
  for (const triggeredByAccelerator of [true, false]) item.click(null, null, { triggeredByAccelerator });
  expect(choose.mock.calls).toEqual([[2]]);
});
