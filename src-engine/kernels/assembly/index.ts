// What is exported here becomes a method of `Kernels`. A `usize` is the `byteOffset` of a view from
// `KernelMemory.allocate`. That class owns every byte, so a kernel has no static data and never allocates.

export { filterExactPhases } from './exact-phases';
export { filterInterpolatedPhases } from './interpolated-phases';
export { readBetween } from './sinc-read';
export { peakMagnitude } from './peak';
export { addArrays, addScaledArray, clampArray, multiplyArrays, scaleArray } from './arithmetic';
export { integratePhases, rampPhases, sineOfPhases } from './oscillator';
