/**
 * Why each printed form may have failed. The papers were read as scanned text, so a lost mark is
 * put down to the scan, and the paper is blamed only where its working repeats the fault or a scan
 * could not have made it.
 */
import type { SlipOrigin, Claim } from '../../claim.js';

const paper = (why: string): SlipOrigin => ({ likely: 'paper', why });
const scan = (why: string): SlipOrigin => ({ likely: 'scan', why });
const either = (why: string): SlipOrigin => ({ likely: 'either', why });
const wording = (why: string): SlipOrigin => ({ likely: 'wording', why });

export const causes: Readonly<Record<string, SlipOrigin>> = {
  'choi-heston/black-formula-printed': paper(
    'The proof of Proposition 2.1 repeats the same d1. The results do not depend on it.',
  ),
  'forde-1/price-at-the-money-printed': paper(
    'A scan is unlikely to add a denominator. The appendix has the right form.',
  ),
  'alos/long-maturity-slope-printed': paper('The proof drops the term, and (14) follows it.'),
  'alos-calibrator/system-printed': paper(
    'The printed number is the right one times sqrt(v0), to all six digits.',
  ),
  'paulot-0/cev-distance-printed': paper(
    "A scan is unlikely to add a logarithm, which belongs to Black's model.",
  ),
  'fouque-ou/printed-v2-and-v3': paper(
    'The speed stands both in the factor of (11) and (12) and in the operator of (15).',
  ),

  'forde-1/amplitude-printed': scan(
    'Both factors are right; only the sign at the line break between them is not.',
  ),
  'paulot-1/first-order-term-printed': scan('A tilde is lost, which (28) and (43) have.'),
  'paulot-1/mean-reverting-connection-printed': scan('A bar is lost, which the next line has.'),

  'choi-heston/regrouping-printed': either('One factor v0 is missing; Proposition 2.2 has it.'),
  'alos/long-maturity-level-printed': either('One symbol is wrong; (14) has the right one.'),
  'paulot-1/proxy-matching-printed': either(
    'One factor T is missing; the results drawn from the equation are right.',
  ),
  'paulot-2/printed-sign-of-45': either('One minus sign is missing; the rest of (45) is right.'),

  'paulot-1/cev-small-parameter-printed': wording('It holds as a remark on orders of size.'),
  'sabr-yanenko/time-order-2-unextrapolated': wording('It holds once the steps are extrapolated.'),
  'fouque-ou/speed-cut-off-printed': wording('It holds except close to expiry.'),
  'fouque-ou/first-stage-intercept-printed': wording('The division by g is left unsaid.'),
  'fouque-ou/two-stage-as-printed': wording('The division by g is left unsaid.'),
};

export function withCause(claim: Claim): Claim {
  return claim.id in causes ? { ...claim, cause: causes[claim.id] } : claim;
}
