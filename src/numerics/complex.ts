/** Complex numbers, for code outside the innermost loops. A dependency would outweigh these lines. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });

export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);

export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);

/** z times a real factor, plus a real shift. */
export const scaled = (z: Complex, factor: number, shift = 0): Complex =>
  complex(z.re * factor + shift, z.im * factor);

export const times = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

export function over(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return complex((a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm);
}

export const modulus = ({ re, im }: Complex): number => Math.sqrt(re * re + im * im);

/** The root whose real part is not negative. */
export function complexSqrt(z: Complex): Complex {
  const larger = Math.sqrt((modulus(z) + Math.abs(z.re)) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(z.im) / (2 * larger);
  const sign = z.im < 0 ? -1 : 1;
  return z.re < 0 ? complex(smaller, sign * larger) : complex(larger, sign * smaller);
}

/** Below this |z|, the next two are 1 to rounding. */
const NEGLIGIBLE = 1e-17;

/** (e^z - 1) / z. */
export function complexExpm1Ratio(z: Complex): Complex {
  if (modulus(z) < NEGLIGIBLE) return complex(1);
  const growth = Math.expm1(z.re);
  const sine = Math.sin(z.im / 2);
  const twice = 2 * (1 + growth) * sine;
  return over(complex(growth - twice * sine, twice * Math.cos(z.im / 2)), z);
}

/** ln(1 + z) / z, on the principal branch. */
export function complexLog1pRatio(z: Complex): Complex {
  const size = modulus(z);
  if (size < NEGLIGIBLE) return complex(1);
  const logModulus =
    size < 0.5 ? Math.log1p(2 * z.re + size * size) / 2 : Math.log(modulus(scaled(z, 1, 1)));
  return over(complex(logModulus, Math.atan2(z.im, 1 + z.re)), z);
}
