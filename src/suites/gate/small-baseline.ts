/** A results file cut down to what the gate reads, to be committed. */
import { writeAtomically } from '../atomic-write.js';
import type { Results, StoredClaim } from '../results/results.js';

function withoutEvidence(claim: StoredClaim): StoredClaim {
  const { id, method, kind, verdict, expected, regime, cases, worst, work, replayed } = claim;
  const measured = worst?.measure && expected === 'holds';
  return {
    ...{ id, method, kind, verdict, expected, cases, work, replayed, waiver: claim.waiver },
    ...{ source: '', statement: '', summary: '', replay: '' },
    regime: { ...regime, title: '' },
    worst: measured
      ? { status: worst.status, detail: '', case: {}, measure: worst.measure }
      : undefined,
  };
}

/** One claim to a line, so that a review of the baseline shows which claims moved. */
export function writeSmallBaseline(path: string, results: Results): void {
  const dropped = {
    claims: undefined,
    assessments: undefined,
    figures: undefined,
    comparison: undefined,
  };
  const bench = results.bench && { ...results.bench, history: [], peer: null };
  const head = JSON.stringify({ ...results, ...dropped, bench, methods: [], papers: {} });
  const claims = results.claims.map((claim) => JSON.stringify(withoutEvidence(claim)));
  writeAtomically(path, `${head.slice(0, -1)},"claims":[\n${claims.join(',\n')}\n]}\n`);
}
