/** The modified Bessel function of the first kind and order zero, from its power series. */
function besselI0(x: number): number {
  const quarterSquare = (x * x) / 4;
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-12; k++) {
    term *= quarterSquare / (k * k);
    sum += term;
  }
  return sum;
}

/**
 * The impulse response of a linear-phase low-pass with unit gain, as a function of the time in frames from
 * its centre. It is 6 dB down at `cutoff`, in cycles per frame, and zero outside `width` frames.
 * The stop band lies about 8.7 + 9.07 · `beta` dB down.
 */
export function kaiserSinc(cutoff: number, width: number, beta: number): (time: number) => number {
  const scale = (2 * cutoff) / besselI0(beta);
  return (time) => {
    const fromCentre = (2 * time) / width;
    if (Math.abs(fromCentre) >= 1) return 0;
    const angle = 2 * Math.PI * cutoff * time;
    const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
    return scale * sinc * besselI0(beta * Math.sqrt(1 - fromCentre * fromCentre));
  };
}
