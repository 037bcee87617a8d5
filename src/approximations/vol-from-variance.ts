/** The root of an approximate implied variance, or the reason it has none. */
export function volFromVariance(variance: number): number | string {
  return variance <= 0
    ? `the formula gives a variance that is not positive (${variance.toPrecision(4)})`
    : Math.sqrt(variance);
}
