/** The value at x, with coefficients by rising power. */
export function polynomialValue(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
  return sum;
}

export function polynomialDerivative(coefficients: readonly number[]): number[] {
  return coefficients.slice(1).map((coefficient, i) => (i + 1) * coefficient);
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}
