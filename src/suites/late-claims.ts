/** Claims that depend on what a config's code turns out to cover, so that it must be run first. */
import type { Examination } from '../properties/targets.js';
import type { Catalog } from './catalog.js';

/**
 * The catalog's claims with the late ones of `methods`, by default of all. Throws an InputError for
 * code that cannot be used. There is a scope, and so a verdict, when one target is all that is asked.
 */
export function withLateClaims(
  { claims, late = [] }: Catalog,
  methods: readonly string[] = [],
): Examination {
  const wanted = late.filter(({ method }) => methods.length === 0 || methods.includes(method));
  const examinations = wanted.map(({ examine }) => examine()).filter((it) => it.claims.length > 0);
  const isAlone =
    methods.length === 1 &&
    examinations.length === 1 &&
    claims.every(({ method }) => method !== methods[0]);
  return {
    claims: [...claims, ...examinations.flatMap((examination) => examination.claims)],
    scope: isAlone ? examinations[0].scope : undefined,
  };
}
