/** What the tests of verdicts share. */
import { verdictLines } from '../../dist/reports/verdict/verdict-lines.js';
import { verdictsIn } from '../../dist/reports/verdict/verdict.js';
import { judge as judgeAs } from '../../scripts/power/judge.js';
import { seed } from './seed.js';

export const SEEDS = Array.from({ length: 20 }, (_, i) => seed + i);

/** The assessment, with the lines that a user would read. Limits are sought only if `until` is unset. */
export function judge(as, run, options = {}) {
  const assessment = judgeAs(as, run, { seed, until: 'faults', ...options });
  const { results, faults } = assessment;
  const lines = verdictLines(verdictsIn({ claims: results, assessments: [assessment] })[0]);
  const failures = results.filter(({ verdict }) => verdict !== 'holds');
  return {
    ...{ ...assessment, lines, failures },
    text: lines.join(' ').replace(/\s+/g, ' '),
    summaries: failures.map(({ id, summary }) => `${id}: ${summary}`),
    causes: faults.flatMap(({ cause }) => cause ?? []),
  };
}

/** The option with some of its terms changed. `carry` is the time that the rates run for. */
export function withTerms(option, changes) {
  const own = { ...option, ...changes };
  const { spot, rate, dividend, expiry, carry = expiry } = own;
  return {
    ...own,
    forward: spot * Math.exp((rate - dividend) * carry),
    discount: Math.exp(-rate * carry),
  };
}

/** A solver's function as users give it. */
export const solving = (find) => (_, option) => find(option);
