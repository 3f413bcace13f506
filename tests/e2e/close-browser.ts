import { afterAll } from 'vitest';
import { closeBrowser } from './fixture.ts';

afterAll(closeBrowser);
