/** Judges a solver or a calibrator as `check --as` does, in this thread. */
import { judgeClaim } from '../../dist/properties/judge.js';
import { examine } from '../../dist/properties/targets.js';

export function judgeCode(code, { seed = 1, ...settings } = {}) {
  const { claims, scope } = examine(code, [], settings);
  const results = claims.map((claim) => judgeClaim(claim, { seed, method: code }));
  const failures = results.filter(({ verdict }) => verdict !== 'holds');
  return {
    ...{ scope, results, failures },
    summaries: failures.map(({ id, summary }) => `${id}: ${summary}`),
    /** All that is said of the failures' places and causes. */
    told: failures
      .flatMap(({ finding }) => [
        finding?.cause,
        finding?.suspect,
        ...(finding?.conditions ?? []).map(({ text }) => text),
      ])
      .join('\n'),
    judged: results.reduce((sum, { options }) => sum + (options?.judged ?? 0), 0),
  };
}
