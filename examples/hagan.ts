// Hagan's lognormal SABR vol (Hagan, Kumar, Lesniewski and Woodward 2002, equation 2.17).
//   npx --no smilecheck check --as hagan --subject hagan.ts

type Params = { alpha: number; beta: number; nu: number; rho: number };
type Option = { forward: number; strike: number; expiry: number };

/** z / x(z), with x written through log1p: the printed form loses its digits near the money. */
function zOverX(z: number, rho: number): number {
  if (z === 0) return 1;
  const root = Math.sqrt(1 - 2 * rho * z + z * z);
  return z / Math.log1p((z + (z * (z - 2 * rho)) / (root + 1)) / (1 - rho));
}

export default function hagan(
  { alpha, beta, nu, rho }: Params,
  { forward, strike, expiry }: Option,
): number {
  const logRatio = Math.log(forward / strike);
  const localVol = alpha / (forward * strike) ** ((1 - beta) / 2);
  const bend = ((1 - beta) * logRatio) ** 2;
  const leading = localVol / (1 + bend / 24 + bend ** 2 / 1920);

  const backboneTerm = ((1 - beta) * localVol) ** 2 / 24;
  const correlationTerm = (rho * beta * nu * localVol) / 4;
  const volOfVolTerm = ((2 - 3 * rho ** 2) * nu ** 2) / 24;
  const correction = 1 + (backboneTerm + correlationTerm + volOfVolTerm) * expiry;
  return leading * zOverX((nu / localVol) * logRatio, rho) * correction;
}
