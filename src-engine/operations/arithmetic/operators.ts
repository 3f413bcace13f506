export function isLogarithmBase(base: number): boolean {
  return base > 0 && base !== 1;
}

/** A negative base has no real power for a fractional exponent, so there it keeps its sign. */
function power(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) return 0;
  return base >= 0 || Number.isInteger(exponent) ? base ** exponent : -((-base) ** exponent);
}

function logarithm(sample: number, base: number): number {
  return sample !== 0 && isLogarithmBase(base) ? Math.log(Math.abs(sample)) / Math.log(base) : 0;
}

/** Each gives 0 where mathematics gives nothing. */
export const OPERATORS = {
  add: (a: number, b: number): number => a + b,
  multiply: (a: number, b: number): number => a * b,
  power,
  logarithm,
};

export const OPERATOR_LABELS: Record<keyof typeof OPERATORS, string> = {
  add: 'Add',
  multiply: 'Multiply',
  power: 'Power',
  logarithm: 'Logarithm',
};
