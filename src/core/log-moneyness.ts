/** ln(strike / forward). Near the money the rounded ratio would lose the digits that matter. */
export function logMoneyness(forward: number, strike: number): number {
  const ratio = strike / forward;
  return ratio > 0.5 && ratio < 2 ? Math.log1p((strike - forward) / forward) : Math.log(ratio);
}
