// Times this checkout against an earlier one, in one run. It exits 1 if a target is missed.
//
//   node scripts/compare-speed.js [COMMIT | FOLDER]                    engines and memory, against 0.1.0
//   node scripts/compare-speed.js --surface [--cpu] [COMMIT | FOLDER]  Heston's surface, against 0.2.0
//   node scripts/compare-speed.js --checks [--cpu] [COMMIT | FOLDER]   checks of pricers, against 0.2.0
//
// A commit is built in a temporary folder; a folder must be built. Build this checkout first, and
// leave the machine idle. On a busy one, --cpu counts processor time in place of the clock's.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { performance } from 'node:perf_hooks';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { compareChecks } from './compare-checks.js';

const HERE = fileURLToPath(new URL('..', import.meta.url));
const RELEASES = { engines: 'f8a063f', surface: 'bea81ee', checks: 'bea81ee' };
const ROUNDS = 7;
const TURN_MS = 200;
const SMILES = 100_000;
/** In live memory, from the first tenth of the smiles to the end: 25 bytes a smile. */
const MOST_GROWTH_MB = 2.2;

const load = (root, file) => import(pathToFileURL(join(root, 'dist', file)).href);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const { paramsByCall, surfaces, workloads } = await load(HERE, 'suites/bench/workloads.js');
const hestonSurface = surfaces.find(({ model }) => model === 'heston');

const paulot = {
  params: { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 },
  smiles: [{ forward: 4, expiry: 5, strikes: [0.5, 1, 2, 3, 4, 6, 8, 12] }],
};

function checkOut(commit, scratch) {
  const root = join(scratch, 'earlier');
  const archive = join(scratch, 'earlier.tar');
  mkdirSync(root);
  execFileSync('git', ['archive', '--output', archive, commit], { cwd: HERE });
  execFileSync('tar', ['-xf', archive], { cwd: root });
  symlinkSync(join(HERE, 'node_modules'), join(root, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js', '--quick'], { cwd: root });
  return root;
}

const CLOCKS = {
  clock: () => performance.now(),
  cpu: () => (process.cpuUsage().user + process.cpuUsage().system) / 1000,
};

/** Milliseconds a call, for each task. They take turns, so that both meet the same machine. */
function race(tasks, clock = CLOCKS.clock) {
  const turn = (task) => {
    const [start, before] = [performance.now(), clock()];
    let calls = 0;
    for (; calls === 0 || performance.now() - start < TURN_MS; calls++) task();
    return (clock() - before) / calls;
  };
  tasks.forEach(turn);
  const rounds = Array.from({ length: ROUNDS }, () => tasks.map(turn));
  return tasks.map((_, i) => median(rounds.map((round) => round[i])));
}

async function pricing(root, id, { params, smiles }, options) {
  const engine = (await load(root, 'index.js')).getMethod(id);
  return () => {
    if (smiles.every((smile) => engine.smile(params, smile, options).toleranceMet)) return;
    throw new Error(`${id} misses its tolerance in ${root}`);
  };
}

/** Both judge the earlier checkout's claims, on as many cases as it gives to its order claims. */
function checking(roots, scratch) {
  const out = join(scratch, 'report');
  const check = (root, flags) => {
    const args = ['check', '--as', 'hagan', '--subject', 'examples/hagan.ts', '--no-failures'];
    const command = ['dist/cli/main.js', ...args, '--out', out, ...flags];
    execFileSync(process.execPath, command, { cwd: root, stdio: 'pipe' });
  };
  const judged = (root, flags) => {
    check(root, flags);
    return JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')).claims;
  };
  const count = ({ cases }) => cases.passed + cases.failed + cases.unresolved;
  const claims = judged(roots[0], []);
  const runs = Math.max(...claims.filter(({ kind }) => kind === 'order').map(count));
  const flags = ['--runs', String(runs), ...claims.flatMap(({ id }) => ['--claim', id])];
  return roots.map((root) => () => check(root, flags));
}

/** The earlier checkout's default check of Hagan's formula, and this one's of a pricer. */
function checkingPricer(roots, scratch, model) {
  const env = {
    ...process.env,
    ENGINE: `${model}-fourier`,
    PRICES: join(scratch, `${model}.jsonl`),
  };
  const targets = [
    ['--as', 'hagan', '--subject', 'examples/hagan.ts'],
    ['--as', model, '--subject', 'scripts/remembering-pricer.js', '--returns', 'price'],
  ];
  const runs = roots.map((cwd, i) => () => {
    const flags = [...targets[i], '--no-failures', '--out', join(scratch, 'report')];
    execFileSync(process.execPath, ['dist/cli/main.js', 'check', ...flags], {
      cwd,
      env,
      stdio: 'pipe',
    });
  });
  runs[1]();
  return runs;
}

function report(work, target, [before, now]) {
  const ratio = before / now;
  if (ratio < target) process.exitCode = 1;
  const times = [before, now].map((ms) => `${ms.toFixed(ms < 1 ? 3 : 2)} ms`.padStart(12)).join('');
  console.log(
    `${work.padEnd(48)}${times}${ratio.toFixed(2).padStart(7)}${String(target).padStart(8)}`,
  );
}

/** Every deterministic engine in turn, loosely, on parameters that never repeat. */
async function watchMemory() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { getMethod } = await load(HERE, 'index.js');
  const cheap = ['sabr-fourier', 'ou-fourier', 'heston-fourier'].map(getMethod);
  const grids = ['sabr-adi', 'sabr-yanenko'].map(getMethod);
  const [live, resident] = [[], []];
  for (let call = 1; call <= SMILES; call++) {
    const engine = call % 50 < grids.length ? grids[call % 50] : cheap[call % cheap.length];
    const workload = workloads[engine.model];
    engine.smile(paramsByCall(workload)(call), workload.smiles[0], { tolerance: 1e-3 });
    if (call % (SMILES / 10) !== 0) continue;
    // Buffers are freed a collection after the arrays that held them.
    collect();
    collect();
    const { heapUsed, external, rss } = process.memoryUsage();
    live.push((heapUsed + external) / 2 ** 20);
    resident.push(rss / 2 ** 20);
  }
  if (live.at(-1) - live[0] > MOST_GROWTH_MB) process.exitCode = 1;
  const row = (values) => values.map((mb) => mb.toFixed(1).padStart(7)).join('');
  console.log(`\nMB after each tenth of ${SMILES} smiles\nlive    ${row(live)}`);
  // This one also moves with the room that V8 keeps for itself, so it is only shown.
  console.log(`resident${row(resident)}`);
}

const HEADING = `${''.padEnd(48)}     earlier         now  ratio  target`;

async function compareSurface(roots, clock) {
  const { exactQuotes } = await load(HERE, 'suites/bench/surface-cases.js');
  const quotes = exactQuotes(hestonSurface);
  const inverting = async (root) => {
    const { impliedBlackVol } = await load(root, 'core/black.js');
    // A loop of its own for each checkout, or V8 would compile one that serves neither well.
    const loop = `for (const q of quotes) sum += invert(q.forward, q.strike, q.expiry, q.price);`;
    const task = new Function('quotes', 'invert', `// ${root}\nlet sum = 0; ${loop} return sum;`);
    return () => task(quotes, impliedBlackVol);
  };
  const fitting = async (root) => {
    const { fitHeston } = await load(root, 'index.js');
    return () => fitHeston(quotes, { start: hestonSurface.start });
  };
  const smiles = quotes.map((quote) => ({ ...quote, strikes: [quote.strike] }));
  const alone = { params: hestonSurface.params, smiles };
  console.log(HEADING);
  for (const [work, target, taskIn] of [
    [
      'heston-fourier at its default, 350 quotes',
      1.6,
      (root) => pricing(root, 'heston-fourier', hestonSurface, {}),
    ],
    ['the same, one at a time', 1, (root) => pricing(root, 'heston-fourier', alone, {})],
    ['fitHeston to them', 1, fitting],
    ['impliedBlackVol of their prices', 1.8, inverting],
  ]) {
    const tasks = await Promise.all(roots.map(taskIn));
    // The first race only gives V8 time to compile, which on a busy machine takes seconds.
    race(tasks);
    report(work, target, race(tasks, clock));
  }
}

async function compareEngines(roots, scratch) {
  console.log(HEADING);
  for (const [work, target, ...spec] of [
    ["sabr-fourier at 1e-8, Paulot's smile", 2.5, 'sabr-fourier', paulot, { tolerance: 1e-8 }],
    ['sabr-adi at 1e-5, the same smile', 2, 'sabr-adi', paulot, { tolerance: 1e-5 }],
    ['heston-fourier at its default, 350 quotes', 8, 'heston-fourier', hestonSurface, {}],
  ]) {
    report(work, target, race(await Promise.all(roots.map((root) => pricing(root, ...spec)))));
  }
  report('check --as hagan, the same claims and cases', 2, race(checking(roots, scratch)));
  for (const [model, target] of [
    ['heston', 1],
    ['sabr', 0.25],
  ]) {
    report(
      `check --as ${model}, against the earlier --as hagan`,
      target,
      race(checkingPricer(roots, scratch, model)),
    );
  }
  await watchMemory();
}

const { values: flags, positionals } = parseArgs({
  options: { surface: { type: 'boolean' }, checks: { type: 'boolean' }, cpu: { type: 'boolean' } },
  allowPositionals: true,
});
if (flags.surface && flags.checks) throw new Error('give --surface or --checks, not both');
const mode = ['surface', 'checks'].find((name) => flags[name]) ?? 'engines';
if (flags.cpu && mode === 'engines') throw new Error('--cpu needs --surface or --checks');
const clock = flags.cpu ? 'cpu' : 'clock';
const [earlier = RELEASES[mode]] = positionals;
const scratch = mkdtempSync(join(tmpdir(), 'smilecheck-speed-'));
try {
  const roots = [existsSync(earlier) ? resolve(earlier) : checkOut(earlier, scratch), HERE];
  if (flags.checks) compareChecks(roots, scratch, clock);
  else if (flags.surface) await compareSurface(roots, CLOCKS[clock]);
  else await compareEngines(roots, scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
