import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches, diff } from '#engine/patches.ts';
import { checkProperty } from '../support/property.ts';

test('the difference of any two trees turns the first into the second, and leaves the first alone', () => {
  const tree = fc.jsonValue({ maxDepth: 4 }).map((value) => JSON.parse(JSON.stringify(value)));
  checkProperty(
    fc.property(tree, tree, (before, after) => {
      const original = JSON.stringify(before);
      expect(applyPatches(before, diff(before, after))).toEqual(after);
      expect(JSON.stringify(before)).toBe(original);
    }),
  );
});

test('an insertion into a long list is one small patch, and untouched items stay shared', () => {
  const items = Array.from({ length: 1000 }, (_, id) => ({ id }));
  const patches = diff({ items }, { items: items.toSpliced(400, 0, { id: -1 }) });
  expect(patches).toEqual([{ path: ['items'], at: 400, remove: 0, insert: [{ id: -1 }] }]);
  expect(applyPatches({ items }, patches).items[999]).toBe(items[998]);
});

test.each([
  [undefined, 1],
  [1, undefined],
])('a change from %s to %s survives JSON, as in the journal', (from, to) => {
  const stored = (value) => JSON.parse(JSON.stringify(value));
  const [before, after] = [from, to].map((optional) => ({ items: [{ id: 1, optional }] }));
  expect(applyPatches(stored(before), stored(diff(before, after)))).toStrictEqual(stored(after));
});

test('a patch cannot reach a prototype', () => {
  expect(() => applyPatches({}, [{ path: ['__proto__', 'polluted'], value: 1 }])).toThrow('Nothing at');
});

test('a cut that moves a thousand later items costs a few patches, either way', () => {
  const before = Array.from({ length: 1000 }, (_, index) => ({ id: `clip-${index}`, start: 100 * index }));
  const after = [
    ...before.slice(0, 3),
    ...before.slice(5).map((clip) => ({ ...clip, start: clip.start - 200 })),
  ];
  for (const [from, to] of [
    [before, after],
    [after, before],
  ]) {
    expect(applyPatches(from, diff(from, to))).toEqual(to);
    expect(JSON.stringify(diff(from, to)).length).toBeLessThan(200);
  }
});

test('lists of items that are shifted, changed, added and removed are patched exactly', () => {
  const items = fc.array(fc.record({ start: fc.nat(2), frames: fc.nat(1) }, { noNullPrototype: true }), {
    maxLength: 6,
  });
  checkProperty(
    fc.property(items, items, (before, after) => {
      expect(applyPatches(before, diff(before, after))).toEqual(after);
    }),
    5000,
  );
});
