/**
 * Power series in log-strike k and expiry T, cut where the weight m + 2n of k^m T^n passes a limit.
 * Each coefficient is a sum of powers of the model's state x, so derivatives in x are exact.
 * A computer-algebra library would do this symbolically, and far too slowly for a smile.
 */

/** The sum of values[i] x^(lowest + i). `lowest` may be negative or a half-integer. */
export interface PowerSum {
  readonly lowest: number;
  readonly values: readonly number[];
}

/** Powers of k, T and x. */
interface Monomial {
  readonly k?: number;
  readonly t?: number;
  readonly x?: number;
}

/** Adds factor x^power times `term` to a sum, which may be empty. */
export function addPowers(
  sum: PowerSum | undefined,
  term: PowerSum,
  factor: number,
  power = 0,
): PowerSum {
  const start = term.lowest + power;
  if (!sum) return { lowest: start, values: term.values.map((value) => factor * value) };
  const lowest = Math.min(sum.lowest, start);
  const values = zeros(
    Math.max(sum.lowest + sum.values.length, start + term.values.length) - lowest,
  );
  accumulate(values, sum.lowest - lowest, sum.values, 1);
  accumulate(values, start - lowest, term.values, factor);
  return { lowest, values };
}

function zeros(length: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < length; i++) values.push(0);
  return values;
}

function accumulate(into: number[], from: number, values: readonly number[], factor: number): void {
  const offset = from | 0;
  for (let i = 0; i < values.length; i++) into[offset + i] += factor * values[i];
}

/** The sum of left[i] times right[i]. */
function sumOfProducts(left: PowerSum[], right: PowerSum[]): PowerSum | undefined {
  if (left.length === 0) return undefined;
  let lowest = Infinity;
  let end = -Infinity;
  for (let i = 0; i < left.length; i++) {
    const start = left[i].lowest + right[i].lowest;
    lowest = Math.min(lowest, start);
    end = Math.max(end, start + left[i].values.length + right[i].values.length - 1);
  }
  const values = zeros(end - lowest);
  for (let i = 0; i < left.length; i++) {
    const offset = left[i].lowest + right[i].lowest - lowest;
    const factors = left[i].values;
    for (let j = 0; j < factors.length; j++) {
      accumulate(values, offset + j, right[i].values, factors[j]);
    }
  }
  return { lowest, values };
}

export class DoubleSeries {
  /** Indexed by the power of T, then of k. */
  private readonly terms: (PowerSum | undefined)[][] = [];

  constructor(
    readonly weight: number,
    termAt: (m: number, n: number) => PowerSum | undefined,
  ) {
    for (let n = 0; 2 * n <= weight; n++) {
      const row: (PowerSum | undefined)[] = [];
      for (let m = 0; m + 2 * n <= weight; m++) row.push(termAt(m, n));
      this.terms.push(row);
    }
  }

  /** The coefficient of k^m T^n; undefined where it is zero. */
  at(m: number, n: number): PowerSum | undefined {
    const isInside = m >= 0 && n >= 0 && m + 2 * n <= this.weight;
    return isInside ? this.terms[n][m] : undefined;
  }

  /** This series plus `other` times a number and a monomial. */
  plus(factor: number, other: DoubleSeries, { k = 0, t = 0, x = 0 }: Monomial = {}): DoubleSeries {
    return new DoubleSeries(this.weight, (m, n) => {
      const term = other.at(m - k, n - t);
      return term ? addPowers(this.at(m, n), term, factor, x) : this.at(m, n);
    });
  }

  scaled(factor: number, monomial?: Monomial): DoubleSeries {
    return new DoubleSeries(this.weight, () => undefined).plus(factor, this, monomial);
  }

  times(other: DoubleSeries): DoubleSeries {
    return new DoubleSeries(this.weight, (m, n) => {
      const left: PowerSum[] = [];
      const right: PowerSum[] = [];
      for (let j = 0; j <= n; j++) {
        for (let i = 0; i <= m; i++) {
          const a = this.terms[j][i];
          const b = other.terms[n - j][m - i];
          if (!a || !b) continue;
          left.push(a);
          right.push(b);
        }
      }
      return sumOfProducts(left, right);
    });
  }

  /** d/dk. */
  byStrike(): DoubleSeries {
    return new DoubleSeries(this.weight, (m, n) => {
      const term = this.at(m + 1, n);
      return term && addPowers(undefined, term, m + 1);
    });
  }

  /** T d/dT. */
  byLogExpiry(): DoubleSeries {
    return new DoubleSeries(this.weight, (m, n) => {
      const term = this.at(m, n);
      return term && n > 0 ? addPowers(undefined, term, n) : undefined;
    });
  }

  /** x d/dx. */
  byLogState(): DoubleSeries {
    return new DoubleSeries(this.weight, (m, n) => {
      const term = this.at(m, n);
      if (!term) return undefined;
      const { lowest, values } = term;
      return { lowest, values: values.map((value, i) => (lowest + i) * value) };
    });
  }
}
