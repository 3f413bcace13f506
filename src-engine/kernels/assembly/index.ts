// What is exported here becomes a method of `Kernels`. A `usize` is the `byteOffset` of a view from
// `KernelMemory.allocate`. That class owns every byte, so a kernel has no static data and never allocates.
// A count is at least 1. Loops test at their end, since V8 moves constants out of no other kind.

export { filterExactPhases } from './exact-phases';
export { filterInterpolatedPhases } from './interpolated-phases';
export { readBetween } from './sinc-read';
export { peakMagnitude } from './peak';
export {
  addArrays,
  addScaledArray,
  addRampedArray,
  clampArray,
  multiplyArrays,
  scaleArray,
} from './arithmetic';
export { integratePhases, rampPhases, sineOfPhases } from './oscillator';
export { filterBlock } from './filter';
export { diffuse, dull, readSwept } from './reverb';
export { decibelsOf, gainsOfReductions } from './decibels';
export { compressLevels, followTargets, holdPeaks } from './dynamics';
export { addPowers, multiplyComplex, transformComplex, untangleSpectrum } from './fft';
export { joinPairs, splitIntegerPairs, splitPairs } from './interleave';
