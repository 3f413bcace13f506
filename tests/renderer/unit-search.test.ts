import { expect, test } from 'vitest';
import { unitsMatching } from '#renderer/diagram/unit-search.ts';

test('a synthesizer is offered generators first, and a track filters, unless a name is typed', () => {
  const firstOf = (typed, owner) => unitsMatching(typed, owner)[0].label;
  expect([firstOf('', null), firstOf('', 'track'), firstOf('sine', 'track')]).toEqual([
    'Sine',
    'Filter',
    'Sine',
  ]);
});
