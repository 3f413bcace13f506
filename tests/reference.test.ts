import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNIT_REFERENCE, unitReference } from '../scripts/unit-reference.ts';

test('the unit reference is current (`npm run reference` rewrites it)', async () => {
  expect(readFileSync(UNIT_REFERENCE, 'utf8')).toBe(await unitReference());
});
