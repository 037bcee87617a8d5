import type { SabrParams } from '../../models/index.js';

/**
 * The strike from which Paulot's expansion has no meaning, because its geodesic reaches a zero
 * forward. That takes rho < 0 and beta < 1, and it happens at high strikes: the cheapest path
 * first dips to gain vol. Infinite otherwise.
 */
export function validityStrike({ alpha, beta, nu, rho }: SabrParams, forward: number): number {
  if (rho >= 0 || beta === 1 || nu === 0) return Infinity;
  const b = 1 - beta;
  const depth = (nu * forward ** b) / (b * alpha);
  const r2 = (1 - rho) * (1 + rho);
  const reach = (r2 * depth - rho + Math.sqrt(r2 * depth * (depth - 2 * rho))) / (rho * rho);
  return forward * Math.exp(Math.log1p(reach / depth) / b);
}

export function pastValidityReason(limit: number): string {
  const ratio = limit.toPrecision(4);
  return `the strike is past Paulot's validity strike (${ratio} times the forward), where his geodesic reaches zero`;
}
