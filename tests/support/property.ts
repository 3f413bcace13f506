import fc from 'fast-check';

/** Property tests take the same cases on every run, unless SEED asks for others. */
const seed = Number(process.env.SEED ?? 1);

export function checkProperty(property: fc.IProperty<unknown>, numRuns = 200): void {
  fc.assert(property, { seed, numRuns });
}

export function checkAsyncProperty(property: fc.IAsyncProperty<unknown>, numRuns = 200): Promise<void> {
  return fc.assert(property, { seed, numRuns });
}
