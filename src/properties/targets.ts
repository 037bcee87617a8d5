/** The claims that a user's code is held to, by what they say that it is. */
import { invalid } from '../core/errors.js';
import type { Ranges } from '../core/model.js';
import { confine, overlay } from './box.js';
import { canAnswer, type Claim, type Implementation } from './claim.js';
import type { Scope } from './finding.js';
import { pricerClaims, standardFor, type PricerSettings } from './pricers/index.js';
import type { Behaviour } from './pricers/standard.js';

export type TargetSettings = PricerSettings;

export interface Examination {
  readonly claims: Claim[];
  /** Set for code that is held to a model, and so gets a verdict in place of a list of claims. */
  readonly scope?: Scope;
  /** What calling the code showed, as plain data. Handed back, it saves those calls. */
  readonly observed?: unknown;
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
    const box: Ranges = overlay(model, regime?.ranges ?? {}, ranges ?? {});
    const fixed = Object.keys(own).filter((name) => typeof own[name] === 'number');
    const confined = confine(claim.regime, box, fixed);
    return confined ? { ...claim, regime: confined } : [];
  });
}

/** The claims of the method that the code stands in for, as far as it can answer them. */
function borrowedClaims(claims: readonly Claim[], code: Implementation): Claim[] {
  const offered = claims.filter((claim) => canAnswer(code, claim));
  const own = offered.filter((claim) => claim.method === code.id);
  if (own.length > 0) return own;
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
  if (code.kind === 'pricer') {
    const standard = standardFor(code, settings, observed as Behaviour | undefined);
    const { sampling, wingNoise, greeks } = standard;
    return { ...pricerClaims(standard), observed: { sampling, wingNoise, greeks } };
  }
  return { claims: confinedClaims(borrowedClaims(claims, code), settings) };
}
