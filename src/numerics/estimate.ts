/** A number with a bound on its error, and arithmetic that keeps the bound. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

const asEstimate = (term: Estimate | number): Estimate =>
  typeof term === 'number' ? { value: term, error: Number.EPSILON * Math.abs(term) } : term;

export function sumOf(...terms: readonly (Estimate | number)[]): Estimate {
  return terms.map(asEstimate).reduce((a, b) => ({
    value: a.value + b.value,
    error: a.error + b.error + Number.EPSILON * Math.abs(a.value + b.value),
  }));
}

export function productOf(...factors: readonly (Estimate | number)[]): Estimate {
  return factors.map(asEstimate).reduce((a, b) => ({
    value: a.value * b.value,
    error:
      a.error * (Math.abs(b.value) + b.error) +
      Math.abs(a.value) * (b.error + Number.EPSILON * Math.abs(b.value)),
  }));
}
