import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTime, parseTime } from '#renderer/app/text.ts';
import { rulerTicks } from '#renderer/editor/ruler/ticks.ts';
import { checkProperty } from '../support/property.ts';

const labelled = (view) => rulerTicks(view, { format: 'time' }).filter(({ label }) => label);

test.each([
  [0, 100, ['0:00', '0:01', '0:02']],
  [0, 6, ['0:00', '0:15', '0:30']],
  [0, 0.2, ['0:00', '10:00', '20:00']],
  [3599.9991, 1e5, ['59:59.998', '1:00:00.000', '1:00:00.002']],
])('ticks from %d s at %d pixels a second', (start, pixelsPerSecond, labels) => {
  expect(
    labelled({ start, pixelsPerSecond, width: 1000 })
      .slice(0, 3)
      .map(({ label }) => label),
  ).toEqual(labels);
});

test('at every zoom, labels say the time of their tick and have room', () => {
  checkProperty(
    fc.property(fc.integer({ min: 0, max: 36_000 }), fc.integer({ min: -90, max: 220 }), (start, zoom) => {
      const view = { start, pixelsPerSecond: 2 ** (zoom / 10), width: 1000 };
      const ticks = labelled(view);
      expect(ticks.length).toBeGreaterThan(2);
      for (const { time, label } of ticks) expect(parseTime(label)).toBeCloseTo(time, 7);
      expect((ticks[1].time - ticks[0].time) * view.pixelsPerSecond).toBeGreaterThan(
        7 * ticks[0].label.length,
      );
    }),
  );
});

test('a time rounds up into the next minute', () => {
  expect(formatTime(59.9996)).toBe('1:00.000');
});

test.each([
  ['90', 90],
  ['1:30,5', 90.5],
  ['1:00:00', 3600],
  ['250 ms', 0.25],
  ['-1', undefined],
  ['soon', undefined],
])('typed time %s', (text, time) => {
  expect(parseTime(text)).toBe(time);
});
