/** -300 dB. Recursions are cut off here, as arithmetic on denormal floats is many times slower. */
const NEGLIGIBLE = 1e-15;

export function flushed(value: number): number {
  return Math.abs(value) < NEGLIGIBLE ? 0 : value;
}
