/**
 * A balance law: the near side stays at unity and the far side follows a quarter cosine. A centred
 * track therefore leaves the mixer with the very samples that it came in with.
 */
export function panGain(pan: number, output: number): number {
  if (output > 1) return 0;
  const away = output === 0 ? pan : -pan;
  return away <= 0 ? 1 : Math.sin(((1 - away) * Math.PI) / 2);
}
