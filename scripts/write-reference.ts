import { writeFileSync } from 'node:fs';
import { UNIT_REFERENCE, unitReference } from './unit-reference.ts';

writeFileSync(UNIT_REFERENCE, await unitReference());
