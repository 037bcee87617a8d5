/** Whose code a judged claim is about. */
import type { Results, StoredClaim } from './results.js';

type Run = Pick<Results, 'check' | 'methods'>;

/** The user's code, however it was reached, or a claim that the user's config makes. */
export function isUsers({ check, methods }: Run, claim: StoredClaim): boolean {
  if (check?.subject || claim.fromConfig) return true;
  const method = methods.find(({ id }) => id === claim.method);
  return method ? !method.builtIn : claim.paper === undefined;
}

export function isAboutReference({ methods }: Run, claim: StoredClaim): boolean {
  return methods.some(({ id, kind }) => id === claim.method && kind === 'reference');
}
