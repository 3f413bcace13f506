/** Takes a decimal comma, and the minus of a word processor. Undefined for text that is no number. */
export function numberIn(text: string | undefined): number | undefined {
  const plain = (text ?? '').trim().replace(',', '.').replace('−', '-');
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : undefined;
}
