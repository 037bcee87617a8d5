// How often a default check catches, explains and confines faults that nobody chose.
// Usage: node scripts/power.js [--seed N] [--scale X] [--only PATTERN], after a build.
// PATTERN matches "MEASURE: TARGET". Each fault that falls short is listed on standard error.
import { parseArgs } from 'node:util';
import { MEASURES } from './power/measure.js';
import { SUBJECTS } from './power/subjects.js';

const COUNTS = { caught: 80, 'right cause': 20, 'no cause': 38, 'limits hold': 20 };

/** Following up a fault takes hundreds of smiles, and SABR's reference is slow. */
const FEWER = { sabr: 0.1, 'normal-sabr': 0.25 };

const options = Object.fromEntries(
  Object.entries({ seed: '1', scale: '1', only: '' }).map(([name, value]) => [
    name,
    { type: 'string', default: value },
  ]),
);
const { seed, scale, only } = parseArgs({ options }).values;

const row = (measure, as, outcomes) => {
  const met = outcomes.filter(({ isMet }) => isMet).length;
  const share = ((100 * met) / outcomes.length).toFixed(1);
  if (outcomes.length > 0)
    console.log(`${measure.padEnd(13)}${as.padEnd(19)}${met} of ${outcomes.length} (${share}%)`);
};

for (const [measure, outcomesOf] of Object.entries(MEASURES)) {
  const all = SUBJECTS.filter(({ as }) => new RegExp(only).test(`${measure}: ${as}`)).flatMap(
    (subject) => {
      const share = measure === 'caught' ? 1 : (FEWER[subject.as] ?? 1);
      const outcomes = [
        ...outcomesOf(subject, Math.ceil(COUNTS[measure] * share * scale), Number(seed)),
      ];
      for (const { isMet, text } of outcomes)
        if (!isMet) console.error(`  not met: ${subject.as}, ${text}`);
      row(measure, subject.as, outcomes);
      return outcomes;
    },
  );
  row(measure, 'all', all);
}
