// `compare-speed.js --checks`: what a default check of a pricer costs, in time and in options asked.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';

const ROUNDS = 3;
const MOST_TIME = { heston: 1.5, sabr: 2 };
const MOST_HESTON_OPTIONS = 4000;

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const pricer = (model, subject, returns) => ({ model, subject: own(subject), returns });

/** A pricer that costs nothing shows the check's own time; a real one, that of the options asked. */
const PASSING = {
  'heston, a pricer that costs nothing': pricer('heston', 'scripts/remembering-pricer.js', 'price'),
  'heston, heston.py:heston_call': pricer(
    'heston',
    'examples/python/heston.py:heston_call',
    'call',
  ),
  'sabr, a pricer that costs nothing': pricer('sabr', 'scripts/remembering-pricer.js', 'price'),
};

const FAILING = {
  'heston, heston.py:heston_call_cut': pricer(
    'heston',
    'examples/python/heston.py:heston_call_cut',
    'call',
  ),
  "sabr, Hagan's formula": pricer('sabr', 'examples/hagan.ts', 'vol'),
};

/** Node has no count of its children's processor time. The shell's `times` ends with theirs. */
const TIMED = '"$@" >&2; status=$?; times; exit $status';

function secondsIn(times) {
  const parts = [...times.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return parts.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0);
}

/** `prices` is where the pricer that costs nothing keeps its answers. */
function check(root, { model, subject, returns }, { out, prices, exitCode }) {
  const flags = ['--as', model, '--subject', subject, '--returns', returns, '--no-failures'];
  const command = [process.execPath, 'dist/cli/main.js', 'check', ...flags, '--out', out];
  const env = { ...process.env, ENGINE: `${model}-fourier`, PRICES: prices, LC_ALL: 'C' };
  const start = performance.now();
  const run = spawnSync('sh', ['-c', TIMED, 'sh', ...command], {
    cwd: root,
    env,
    encoding: 'utf8',
  });
  const clock = (performance.now() - start) / 1000;
  if (run.status !== exitCode) {
    throw new Error(`${subject} exits ${run.status}, not ${exitCode}, in ${root}:\n${run.stderr}`);
  }
  const { claims, assessments } = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
  const asked = claims.reduce((sum, { work }) => sum + (work['options priced'] ?? 0), 0);
  if (asked === 0) throw new Error(`the results in ${root} count no options`);
  return { clock, cpu: secondsIn(run.stdout), asked, followUps: assessments?.[0].followUps };
}

function printRow(label, cells) {
  console.log(label.padEnd(44) + cells.map((cell) => String(cell).padStart(11)).join(''));
}

function printJudged(label, cells, value, most) {
  const isMet = value <= most;
  if (!isMet) process.exitCode = 1;
  printRow(label, [...cells, most, ...(isMet ? [] : ['MISSED'])]);
}

/** `measure` is `clock` or `cpu`. */
export function compareChecks(roots, scratch, measure) {
  const out = join(scratch, 'report');
  printRow(`Passing code (${measure} time)`, ['earlier', 'now', 'ratio', 'at most']);
  for (const [label, code] of Object.entries(PASSING)) {
    const round = () =>
      roots.map((root, i) =>
        check(root, code, { out, prices: join(scratch, `${code.model}-${i}.jsonl`), exitCode: 0 }),
      );
    // The first round is not timed: it fills the pricer's memory and the disk's cache.
    const asked = round().map((run) => run.asked);
    const rounds = Array.from({ length: ROUNDS }, round);
    const [before, now] = roots.map(
      (_, i) => rounds.map((runs) => runs[i][measure]).sort((a, b) => a - b)[ROUNDS >> 1],
    );
    const cells = [`${before.toFixed(2)} s`, `${now.toFixed(2)} s`, (now / before).toFixed(2)];
    printJudged(label, cells, now / before, MOST_TIME[code.model]);
    const counts = [...asked, (asked[1] / asked[0]).toFixed(2)];
    if (code.model === 'heston')
      printJudged('  options asked', counts, asked[1], MOST_HESTON_OPTIONS);
    else printRow('  options asked', counts);
  }

  printRow('\nFailing code (options asked)'.padEnd(45), ['check', 'follow-up', 'ratio', 'at most']);
  for (const [label, code] of Object.entries(FAILING)) {
    const { asked, followUps } = check(roots[1], code, { out, exitCode: 1 });
    printJudged(label, [asked, followUps, (followUps / asked).toFixed(2)], followUps / asked, 1);
  }
}
