/** The claims that a user's code is held to, by what they say that it is. */
import { invalid } from '../core/errors.js';
import type { Case, ModelName, Ranges } from '../core/model.js';
import { confine, overlay } from './box.js';
import { calibratorClaims } from './calibrators/index.js';
import { canAnswer, type Claim, type Implementation } from './claim.js';
import { claimsOfStandIn, rangeInUse } from './conformance/index.js';
import type { Scope } from './finding.js';
import { pricerClaims, standardFor } from './pricers/index.js';
import type { PricerSettings } from './pricers/standard.js';
import type { Behaviour } from './pricers/standard.js';
import { solverClaims } from './solvers/index.js';
import { solverStandard } from './solvers/standard.js';

export interface TargetSettings extends PricerSettings {
  /** The code is a formula of its owner's own design: it is not compared with ours. */
  readonly variant?: boolean;
}

export interface Examination {
  readonly claims: Claim[];
  /** Set for code that is held to a model, and so gets a verdict in place of a list of claims. */
  readonly scope?: Scope;
  /** What calling the code showed, as plain data. Handed back, it saves those calls. */
  readonly observed?: unknown;
}

function boxOf(model: ModelName, { regime, ranges }: TargetSettings): Ranges {
  return overlay(model, regime?.ranges ?? {}, ranges ?? {});
}

/** The part of each claim that lies in the user's box. A claim on a value outside it is left out. */
export function confinedClaims(
  claims: readonly Claim[],
  { regime, ranges }: TargetSettings,
): Claim[] {
  if (!regime && !ranges) return [...claims];
  return claims.flatMap((claim) => {
    const { model, ranges: own } = claim.regime;
    if (!claim.needs || (regime && regime.model !== model)) return [];
    const fixed = Object.keys(own).filter((name) => typeof own[name] === 'number');
    const confined = confine(claim.regime, boxOf(model, { regime, ranges }), fixed);
    return confined ? { ...claim, regime: confined } : [];
  });
}

/** The claims of the method that the code stands in for, as far as it can answer them. */
function borrowedClaims(
  claims: readonly Claim[],
  code: Implementation,
  settings: TargetSettings,
): Claim[] {
  const offered = claims.filter((claim) => canAnswer(code, claim));
  const own = offered.filter((claim) => claim.method === code.id);
  const confined = confinedClaims(own, settings);
  if (code.kind === 'approximation') {
    const { id, model, answers } = code;
    const regime = confine(rangeInUse(model), boxOf(model, settings), []);
    const standIn = { as: id, id, model, answers, regime, variant: settings.variant ?? !regime };
    const held = claimsOfStandIn(standIn, confined);
    if (held.length > 0) return held;
  }
  if (own.length > 0) return confined;
  const known = [...new Set(offered.map((claim) => claim.method))].join(', ');
  const rule = `has no claims about a ${code.answers.join(' or ').replace('-', ' ')}`;
  throw invalid('--as', code.id, `${rule}; name a model${known && `, or one of ${known}`}`);
}

/** `claims` are those of the catalog. */
export function examine(
  code: Implementation,
  claims: readonly Claim[],
  settings: TargetSettings,
  observed?: unknown,
): Examination {
  if (settings.variant && code.kind !== 'approximation') {
    throw invalid('--as', code.id, 'must be a formula, to go with --variant');
  }
  if (code.kind === 'pricer') {
    const standard = standardFor(code, settings, observed as Behaviour | undefined);
    const { sampling, wingNoise, greeks } = standard;
    return { ...pricerClaims(standard), observed: { sampling, wingNoise, greeks } };
  }
  if (code.kind === 'solver') {
    return solverClaims(solverStandard(code, settings));
  }
  if (code.kind === 'calibrator' && [`${code.model}-calibrator`, settings.id].includes(code.id)) {
    return calibratorClaims(code, settings, observed as Case | undefined);
  }
  return { claims: borrowedClaims(claims, code, settings) };
}
