/** Builds the claims that one entry of the config declares. */
import { approximations } from '../../approximations/index.js';
import { invalid } from '../../core/errors.js';
import { volAnswer } from '../../core/implementation.js';
import type { MethodInfo } from '../../core/method.js';
import { partOf } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { canAnswer, type Claim } from '../../properties/claim.js';
import { claimsOfStandIn, volTypeOf } from '../../properties/conformance/index.js';
import { shortExpiry } from '../../properties/kinds/approach.js';
import { budgetClaim } from '../../properties/kinds/budget.js';
import { orderClaim } from '../../properties/kinds/order.js';
import { recoveryClaim } from '../../properties/kinds/recovery.js';
import type { ClaimSpec } from '../../properties/kinds/spec.js';
import { skewClaim, symmetries, symmetryClaim } from '../../properties/kinds/symmetry.js';
import { findById, findCalibrator, findMethod, findRegime, type Catalog } from '../catalog.js';
import { claimsAboutVols } from '../check/select-claims.js';
import { timeGuard } from '../../subjects/time-limit.js';
import type { ClaimConfig, ImplementsConfig, SameAsConfig } from './config-types.js';
import { customClaim } from './custom-claim.js';

type OwnClaim = Exclude<ClaimConfig, SameAsConfig | ImplementsConfig>;

function requireSameModel(
  field: string,
  entry: Pick<MethodInfo, 'id' | 'model'>,
  method: MethodInfo,
): void {
  if (entry.model === method.model) return;
  throw invalid(field, entry.id, `is for ${entry.model}, but ${method.id} is for ${method.model}`);
}

function borrowedClaims(catalog: Catalog, config: SameAsConfig): Claim[] {
  const method = findMethod(catalog, config.method);
  for (const field of ['name', 'regime', 'basisPoints', 'priceTolerance'] as const) {
    if (config[field] !== undefined)
      throw invalid(field, config[field], 'goes with a model as "as"');
  }
  const givesOwnVol = method.answers.includes(volAnswer(getModel(method.model).quoting.volType));
  const claims = givesOwnVol
    ? claimsAboutVols(catalog, config.as, 'as')
    : catalog.claims.filter((claim) => claim.method === config.as && canAnswer(method, claim));
  if (claims.length === 0)
    throw invalid('as', config.as, `has no claims that ${method.id} can answer`);
  requireSameModel('as', findMethod(catalog, config.as), method);
  return claims.map((claim) => filedUnder(method, claim));
}

function filedUnder({ id }: MethodInfo, claim: Claim): Claim {
  return { ...claim, id: id + claim.id.slice(claim.method.length), method: id };
}

function implementsClaims(catalog: Catalog, config: ImplementsConfig): Claim[] {
  const method = findMethod(catalog, config.method);
  const formula = findById('as', approximations, config.as);
  requireSameModel('as', formula, method);
  // A formula in the config converts its vol on request, but only the one that it returns is its own.
  const volType = volTypeOf(method);
  const answers = volType ? [volAnswer(volType)] : method.answers;
  const own = catalog.claims.filter(
    (claim) => claim.method === formula.id && canAnswer({ answers }, claim),
  );
  const standIn = { ...config, id: method.id, model: method.model, answers };
  const claims = claimsOfStandIn(
    standIn,
    own.map((claim) => filedUnder(method, claim)),
  );
  if (claims.length > 0) return claims;
  throw invalid('as', config.as, `has no claims that ${method.id} can answer`);
}

function defaultName(config: OwnClaim): string {
  const words: (string | undefined)[] = [config.kind];
  if (config.kind === 'symmetry') words[0] = config.symmetry;
  if (config.kind === 'order') words.push(config.path, config.part);
  return [...words, config.regime].filter(Boolean).join('-');
}

function specOf(catalog: Catalog, config: OwnClaim): ClaimSpec {
  const find = config.kind === 'recovery' ? findCalibrator : findMethod;
  const method = find(catalog, config.method);
  const regime = findRegime(catalog, config.regime);
  requireSameModel('regime', regime, method);
  // Orders and calibrators choose their own expiries.
  if (config.kind !== 'order' && config.kind !== 'recovery' && !('expiry' in regime.ranges)) {
    throw invalid('regime', regime.id, `needs a range for expiry in a ${config.kind} claim`);
  }
  const { name = defaultName(config), source = 'your config', statement, expected, runs } = config;
  return { method, regime, name, source, statement, expected, runs };
}

export function claimsOf(catalog: Catalog, config: ClaimConfig, timeLimit?: number): Claim[] {
  if (config.kind === 'same-as') return borrowedClaims(catalog, config);
  if (config.kind === 'implements') return implementsClaims(catalog, config);
  const spec = specOf(catalog, config);
  switch (config.kind) {
    case 'budget':
      return [budgetClaim({ ...spec, basisPoints: config.basisPoints })];
    case 'order': {
      const { order, part, path = 'fixed-strike' } = config;
      partOf(getModel(spec.regime.model), 'naturalExpiry');
      return [orderClaim({ ...spec, order, part, approach: shortExpiry(path) })];
    }
    case 'symmetry':
      if (config.symmetry === 'skew-sign') return [skewClaim(spec)];
      return [symmetryClaim({ ...spec, symmetry: symmetries[config.symmetry] })];
    case 'recovery': {
      const { tolerance, scale, hold } = config;
      const calibrator = findCalibrator(catalog, config.method);
      return [recoveryClaim({ ...spec, calibrator, tolerance, scale, hold })];
    }
    case 'custom':
      return [customClaim(spec, config, timeGuard(`the check of ${spec.name}`, timeLimit))];
  }
}
