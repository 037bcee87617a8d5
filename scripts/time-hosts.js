// Prints the time that each language's host adds to an option, after start-up. The functions do
// next to nothing, so all that is timed is smilecheck's: writing the call, the round trip between
// threads and processes, seeding, and reading the answer. Exits with 1 if a median reaches the limit.
//
//   node scripts/time-hosts.js
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { methods } from '../dist/methods.js';
import { median } from '../dist/numerics/statistics.js';
import { pricerOn, startSubject } from '../dist/subjects/subject.js';

const LIMIT_MS = 1;
const ROUNDS = 20;
const REQUESTS_PER_ROUND = 50;

const ARGUMENTS = ['S', 'K', 'T', 'r', 'q', 'v0', 'kappa', 'theta', 'sigma', 'rho'];
const BODY = '0.2 + 0.001 * K / S';
const FILES = {
  'vol.cpp': `double vol(${ARGUMENTS.map((name) => `double ${name}`)}) { return ${BODY}; }`,
  'vol.R': `vol <- function(${ARGUMENTS}) ${BODY}`,
  'vol.m': `function value = vol(${ARGUMENTS}), value = ${BODY}; end`,
  'vol.py': `def vol(${ARGUMENTS}): return ${BODY}`,
};

const PARAMS = { v0: 0.0412, kappa: 1.53, theta: 0.0521, xi: 0.43, rho: -0.61 };
const MARKET = { spot: 101.3, rate: 0, dividend: 0, forward: 101.3, discount: 1, expiry: 0.7 };
const SHAPES = { 'one strike': [97.1], 'five strikes': [81.3, 92.7, 100.1, 111.9, 123.4] };

function millisecondsPerOption(pricer, strikes) {
  const start = performance.now();
  const [answer] = pricer.value(PARAMS, { ...MARKET, option: 'call', strikes });
  if (!(answer.value > 0)) throw new Error(`it gave ${JSON.stringify(answer)}`);
  return (performance.now() - start) / strikes.length;
}

const folder = mkdtempSync(join(tmpdir(), 'smilecheck-'));
try {
  const rows = Object.entries(FILES).flatMap(([file, text]) => {
    writeFileSync(join(folder, file), `${text}\n`);
    const spec = { as: 'heston', kind: 'module', source: join(folder, file) };
    const pricer = pricerOn(startSubject(spec, methods, { onBinding() {} }).openLine());
    return Object.entries(SHAPES).map(([shape, strikes]) => ({ file, shape, pricer, strikes }));
  });
  const times = rows.map(() => []);
  // In turns, so that a busy moment falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    rows.forEach(({ pricer, strikes }, i) => {
      for (let n = 0; n < REQUESTS_PER_ROUND; n++) {
        times[i].push(millisecondsPerOption(pricer, strikes));
      }
    });
  }
  rows.forEach(({ file, shape }, i) => {
    const time = median(times[i]);
    console.log(`${file.padEnd(8)} ${shape.padEnd(13)} ${time.toFixed(3)} ms an option`);
    if (time >= LIMIT_MS) process.exitCode = 1;
  });
} finally {
  rmSync(folder, { recursive: true });
}
