/** A config's `same-as` claim on a model: all that `check --as MODEL` would judge. */
import { invalid } from '../../core/errors.js';
import type { Ranges } from '../../core/model.js';
import type { Implementation } from '../../properties/claim.js';
import type { Exam } from '../../properties/examiner/role.js';
import { examine, type Offered } from '../../properties/targets.js';
import type { Entry } from '../../subjects/entry.js';
import { calibratorOf, pricerOf } from '../../subjects/implementations.js';
import type { Target } from '../../subjects/target.js';
import type { Catalog, CatalogClaim, LateClaims } from '../catalog.js';
import { settingsOf } from '../check/target-flags.js';
import type { SameAsConfig } from './config-types.js';

export function targetClaims(
  catalog: Catalog,
  config: SameAsConfig,
  target: Target,
  entry?: Entry,
): LateClaims {
  const { method, name, regime, basisPoints, priceTolerance } = config;
  const isFit = target.role === 'calibrator';
  const own = entry?.stated.target;
  if (!entry || own?.model !== target.model || isFit !== (own?.role === 'calibrator')) {
    const kind = isFit ? 'calibrator' : 'pricer or formula';
    throw invalid(
      'method',
      method,
      `must be a ${kind} of this config, of the same model as ${target.id}`,
    );
  }
  const id = name === undefined ? method : `${method}/${name}`;
  const settings = settingsOf(catalog, { regime, bp: basisPoints, priceTolerance }, target.model);
  // A new object for each claim, so that a simulation's draws do not depend on what ran before.
  const about = (): Implementation => {
    const reached = entry.reach();
    return { ...(isFit ? calibratorOf(reached) : pricerOf(reached)), id };
  };
  const filed = (exam: Exam): Exam => ({
    ...exam,
    claims: exam.claims.map((claim): CatalogClaim => ({ ...claim, method, about })),
  });
  let offered: Offered | undefined;
  const offer = (): Offered => {
    const exams = examine(about(), catalog.claims, { ...settings, id }).exams.map((exam) => ({
      ...filed(exam),
      confine: (ranges: Ranges) => filed(exam.confine?.(ranges) ?? exam),
    }));
    return { exams, claims: exams.flatMap(({ claims }) => claims) };
  };
  return { id, method, offer: () => (offered ??= offer()) };
}
