type Point = readonly [index: number, value: number];

/** A quick hand skips places, so a stroke sets every whole index on the line between two of its points. */
export function strokeBetween(
  [from, fromValue]: Point,
  [to, toValue]: Point,
  set: (index: number, value: number) => void,
): void {
  for (let index = Math.min(from, to); index <= Math.max(from, to); index++) {
    set(index, from === to ? toValue : fromValue + ((toValue - fromValue) * (index - from)) / (to - from));
  }
}
