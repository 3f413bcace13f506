import fc from 'fast-check';

/** Property tests take the same cases on every run, unless SEED asks for others. */
export function checkProperty(property, numRuns = 200) {
  return fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns });
}
