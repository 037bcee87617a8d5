/** Failures that lie only at edges, where they are not to fail a run. */
import { endedAsExpected } from '../../properties/claim-result.js';
import type { Results, StoredClaim } from '../results/results.js';

type Judged = Pick<Results, 'check' | 'claims' | 'assessments'>;

function withEdgesWaived<Run extends Judged>(
  run: Run,
  waiver: string,
  applies: (claim: StoredClaim) => boolean = () => true,
): Run {
  const atEdges = new Set(
    run.assessments?.flatMap(({ grade, claims }) => (grade === 'wrong-at-edges' ? claims : [])),
  );
  const isWaived = (claim: StoredClaim): boolean =>
    claim.verdict === 'fails' && atEdges.has(claim.id) && !endedAsExpected(claim) && applies(claim);
  return {
    ...run,
    claims: run.claims.map((claim) => (isWaived(claim) ? { ...claim, waiver } : claim)),
  };
}

export function withFailOnWaivers<Run extends Judged>(run: Run): Run {
  return run.check?.failOn === 'markets'
    ? withEdgesWaived(run, 'It fails only at edges, which --fail-on markets allows.')
    : run;
}

/** An upgrade alone must not turn a gate red for a corner that the old version never tried. */
export function withUpgradeWaivers(baseline: Results, current: Results): Results {
  const version = baseline.versions.smilecheck;
  if (version === current.versions.smilecheck) return current;
  const known = new Set(baseline.claims.map(({ id }) => id));
  const waiver = `It is new since the baseline's version ${version}, and fails only at edges. With a new baseline, pass --fail-on markets.`;
  return withEdgesWaived(current, waiver, ({ id }) => !known.has(id));
}
