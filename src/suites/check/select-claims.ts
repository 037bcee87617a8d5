/** Which claims a check judges, and how they are grouped into tasks. */
import { invalid } from '../../core/errors.js';
import { volAnswer } from '../../core/implementation.js';
import { getModel } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import { canAnswer, type Claim, type Implementation } from '../../properties/claim.js';
import { isCoreClaim } from '../../properties/examiner/claims.js';
import { findById, type Catalog, type CatalogClaim } from '../catalog.js';

export interface ClaimSelection {
  /** Only the claims about these methods or calibrators. */
  readonly methods?: readonly string[];
  /** Only the claims with these ids. */
  readonly claims?: readonly string[];
  /** Only this method's claims about vols, which a user's code can be held to. */
  readonly as?: string;
}

/** The claims that code standing in for a method must meet. */
export function claimsAboutVols(catalog: Catalog, method: string, field: string): Claim[] {
  const aboutVols = catalog.claims.filter((claim) =>
    canAnswer({ answers: [volAnswer(getModel(claim.regime.model).quoting.volType)] }, claim),
  );
  const own = aboutVols.filter((claim) => claim.method === method);
  if (own.length > 0) return own;
  const known = [...new Set(aboutVols.map((claim) => claim.method))].join(', ');
  throw invalid(field, method, `must be a method with claims about vols: one of ${known}`);
}

function claimsOfMethods(catalog: Catalog, { methods = [], as }: ClaimSelection): Claim[] {
  if (as !== undefined) {
    const other = methods.find((id) => id !== as);
    if (other) throw invalid('method', other, `cannot be combined with --as ${as}`);
    return catalog.claims.filter((claim) => claim.method === as && claim.needs);
  }
  for (const id of methods) {
    if (catalog.claims.some((claim) => claim.method === id)) continue;
    findById('method', [...catalog.methods, ...catalog.calibrators], id);
    throw invalid('method', id, 'has no claims; declare some in the config');
  }
  return catalog.claims.filter((claim) => methods.length === 0 || methods.includes(claim.method));
}

/** In the catalog's order. Never empty: a check of nothing would pass. */
export function selectClaims(catalog: Catalog, selection: ClaimSelection): Claim[] {
  const candidates = claimsOfMethods(catalog, selection);
  const { claims: ids = [] } = selection;
  for (const id of ids) {
    if (candidates.some((claim) => claim.id === id)) continue;
    const siblings = candidates.filter((claim) => id.startsWith(`${claim.method}/`));
    if (siblings.length > 0) findById('claim', siblings, id);
    throw invalid('claim', id, 'must be the id of a selected claim; see "smilecheck list claims"');
  }
  return candidates.filter((claim) => ids.length === 0 || ids.includes(claim.id));
}

export function methodOf(catalog: Catalog, claim: CatalogClaim): Implementation | undefined {
  if (claim.about) return claim.about();
  return [...catalog.methods, ...catalog.calibrators].find(({ id }) => id === claim.method);
}

/** Only the order of the groups depends on it. */
function roughCost({ kind, regime, runs }: Claim): number {
  return kind === 'symmetry' ? 0 : runs * bestReference(regime.model).cost;
}

/** Claims that share reference prices stay together. Dear groups go first, so workers end level. */
export function groupClaims(claims: readonly Claim[]): Claim[][] {
  const groups = new Map<string, Claim[]>();
  for (const claim of claims) {
    const isCore = claim.isExamined && isCoreClaim(claim.id, claim.method);
    const key = isCore ? `${claim.method}/` : (claim.sharesPricesWith ?? claim.id);
    groups.set(key, [...(groups.get(key) ?? []), claim]);
  }
  const cost = (group: Claim[]): number => Math.max(...group.map(roughCost));
  return [...groups.values()].sort((a, b) => cost(b) - cost(a));
}
