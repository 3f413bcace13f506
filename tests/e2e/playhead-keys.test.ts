import { describe, expect, test } from 'vitest';
import { joined } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { noise } from '../support/signals.ts';
import { editorWith, soundCard } from './fixture.ts';

describe.runIf(has.browser && has.soundCard)('the keys that follow the playhead', () => {
  test('skip through a recording, and mark a passage to delete', async () => {
    const talk = noise(40 * 48_000, 1);
    const editor = await editorWith({ talk: [talk] }, await soundCard());
    const { window } = editor;
    const position = async () => Number((await window.field('Position').textContent()).replaceAll(',', ''));

    for (const key of ['Shift+>', '.', '.', ',', 'Shift+<']) await window.press(key);
    await expect.poll(() => editor.selection()).toEqual([48_000, 48_000]);

    await window.press('Space');
    await expect.poll(position).toBeGreaterThan(50_000);
    const before = await position();
    await window.press('[');
    const after = await position();
    await window.press('Shift+>');
    await expect.poll(position).toBeGreaterThan(after + 15 * 48_000);
    await window.press(']');
    await window.press('Space');

    const [start, end] = await editor.selection();
    expect(start).toBeGreaterThan(48_000);
    expect(Math.abs(start - (before + after) / 2)).toBeLessThan((after - before) / 2 + 12_000);
    expect(end - start).toBeGreaterThan(14.5 * 48_000);
    await editor.key('Delete');
    await editor.expectExport([joined(talk.subarray(0, start), talk.subarray(end))]);
  });
});
