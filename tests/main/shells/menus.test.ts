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

test('a label stays text, and a shortcut is only shown', () => {
  const item = menuTemplate([EDIT], false, vi.fn())[0].submenu.at(-1);
  expect(item).toMatchObject({ label: 'Drum && bass', registerAccelerator: false });
});

test.each([
  ['a click', false, { triggeredByAccelerator: false }, [[2]]],
  ['Enter', false, { triggeredByAccelerator: true }, [[2]]],
  ['Enter on macOS', true, { triggeredByAccelerator: true }, [[2]]],
  ['a click with Command', true, { triggeredByAccelerator: false, metaKey: true }, [[2]]],
  ['a shortcut, which is left to the page', true, { triggeredByAccelerator: true, metaKey: true }, []],
])('choosing an entry by %s', (_, isMac, event, calls) => {
  const choose = vi.fn();
  const { submenu } = menuTemplate([EDIT], isMac, choose).find(({ label }) => label === 'Edit');
  submenu[3].click(null, null, event);
  expect(choose.mock.calls).toEqual(calls);
});
