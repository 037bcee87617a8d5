// Judges a function as `check --as` does, in this thread.
import { assess, followUp } from '../../dist/properties/examiner/assess.js';
import { hasFailed } from '../../dist/properties/examiner/compare.js';
import { planOf, recordOf, judgePlanned } from '../../dist/properties/examiner/exam-record.js';
import { examine } from '../../dist/properties/targets.js';
import { entryOf } from '../../dist/subjects/entry.js';
import { implementationOf } from '../../dist/subjects/implementations.js';
import { findTarget } from '../../dist/subjects/target.js';
import { builtInCatalog } from '../../dist/suites/catalog.js';

/** Probes the function, and gives a maker of the code that the examiner asks. */
export function codeOf(as, run, { seed = 1, returns, noRates, ranges } = {}) {
  const { methods } = builtInCatalog;
  const target = findTarget(methods, as);
  const source = { returns: returns ?? (target.role === 'pricer' ? 'price' : undefined), noRates };
  const entry = entryOf('theirs', target, source, { run }, { methods, seed, ranges, place: as });
  return () => implementationOf(entry.reach());
}

/**
 * `only` is a pattern for the ids of the claims to judge. With `until: 'failure'` it stops at the first
 * wrong answer, and with `until: 'faults'` it seeks no limits. `adapt` changes the probed code.
 */
export function judge(as, run, options = {}) {
  const { seed = 1, only = /./, until, adapt = (code) => code, ...settings } = options;
  const probed = codeOf(as, run, options);
  const code = () => adapt(probed());
  const [exam] = examine(code(), [], settings).exams;
  const claims = exam.claims.filter(({ id }) => only.test(id));
  const judged = [];
  for (const planned of planOf(claims, () => ({ seed }))) {
    const claim = claims.find(({ id }) => id === planned.claim);
    judged.push(judgePlanned(claim, planned, seed, code()));
    if (until === 'failure' && judged.at(-1).trial.status === 'fail') break;
  }
  const record = recordOf(exam, judged, seed, false);
  const { results, observations, asked } = record;
  const isWhole = claims.length === exam.claims.length;
  const findings = observations.some(hasFailed)
    ? followUp(exam, observations, {
        ...{
          seed,
          code: code(),
          budget: until === 'failure' ? 0 : Math.max(asked, isWhole ? 0 : 600),
        },
        confine: isWhole && !until ? exam.confine : undefined,
      })
    : undefined;
  return { ...assess(exam, results, observations, findings), results, asked };
}
