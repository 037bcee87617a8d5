import { expect } from 'vitest';

/** Each expected number, by name or index, is met within an absolute tolerance. */
export function expectWithin(actual, expected, tolerance) {
  const pairs =
    typeof expected === 'number'
      ? [['value', actual, expected]]
      : Object.entries(expected).map(([name, value]) => [name, actual[name], value]);
  for (const [name, found, wanted] of pairs) {
    expect(Math.abs(found - wanted), `${name}: ${found} against ${wanted}`).toBeLessThanOrEqual(
      tolerance,
    );
  }
}
