/** Subjects that misbehave, held to cheap symmetry claims that need no reference prices. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadCatalog } from '../src/suites/config/load-catalog.js';
import { runCheck } from '../src/suites/check/check.js';
import { cliPath, scratchFolder, smilecheck } from './support/cli.js';

const folder = scratchFolder();
const file = (name, text) => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
};

const config = file(
  'config.mjs',
  `const claims = (method, kinds) => kinds.map((symmetry) => (
     { kind: 'symmetry', method, regime: 'box', symmetry, runs: 5 }));
   const formula = (id, vol) => ({ id, model: 'sabr', vol });
   export default {
     formatVersion: 1,
     regimes: [{ id: 'box', model: 'sabr',
       ranges: { alpha: { min: 0.1, max: 0.4 }, beta: 1, nu: 0.3, rho: 0, expiry: 1 } }],
     approximations: [
       formula('flat', ({ alpha }) => alpha),
       formula('loops', () => { for (;;); }),
       formula('quits', () => process.exit(3)),
     ],
     claims: [
       ...['flat', 'loops', 'quits'].flatMap((id) => claims(id, ['even-in-k', 'scale-invariance'])),
       { ...claims('flat', ['mirror-with-rho'])[0], expected: 'fails' },
     ],
   };`,
);
const catalog = await loadCatalog(config);
const HOLDING = ['flat/even-in-k-box', 'flat/scale-invariance-box'];

async function judge(kind, source, options) {
  const subject = kind && { as: 'flat', kind, source };
  const settings = { seed: 1, workers: 1, timeLimit: 100, subject, ...options };
  return (await runCheck(catalog, settings)).claims;
}

let scripts = 0;
/** A Python subject that runs `body` for each request; `reply()` answers it rightly. */
function python(body) {
  const script = `import json, os, subprocess, sys, time
for count, line in enumerate(sys.stdin):
    r = json.loads(line)
    local_vol = r["params"]["alpha"] * r["forward"] ** (r["params"]["beta"] - 1)
    def reply(vol=local_vol): print(json.dumps({"id": r["id"], "vols": [vol] * len(r["strikes"])}))
    ${body}\n`;
  return `python3 ${file(`subject-${++scripts}.py`, script)}`;
}

/** A subject that starts a helper process, writes both ids to a file and never answers. */
function hanging(pidFile) {
  return python(`child = subprocess.Popen(["sleep", "200"])
    open("${pidFile}.new", "w").write(f"{os.getpid()},{child.pid}"); os.rename("${pidFile}.new", "${pidFile}")
    time.sleep(200)`);
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // A zombie has ended; only its parent has yet to notice.
    return process.platform !== 'linux' || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function expectAllGone(pidFile) {
  const pids = readFileSync(pidFile, 'utf8').split(',').map(Number);
  expect(pids).toHaveLength(2);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 30_000);
}

describe('a subject', () => {
  it.each([
    ['module', '() => { throw new RangeError("bad beta"); }', /threw RangeError: bad beta/],
    ['module', '() => {}', /returned undefined, not a number/],
    ['command', 'reply(float("nan"))', /no finite value here \(NaN\)/],
    ['command', 'reply("0.2")', /the string "0.2", not a number/],
    ['command', 'reply(100 * local_vol)', /looks like percent/],
    ['command', 'raise KeyError("gamma")', /exited with code 1 .*KeyError: 'gamma'/],
  ])('that gives nothing usable meets no claim: %s %s', async (kind, code, cause) => {
    const source = kind === 'module' ? file('bad.mjs', `export default ${code}`) : python(code);
    const claims = await judge(kind, source);
    expect(claims.map(({ verdict }) => verdict)).toEqual(['fails', 'fails', 'inconclusive']);
    for (const { fault } of claims) {
      expect(fault).toMatch(cause);
      expect(fault).toMatch(/"alpha":0\.\d+.*"expiry":1/);
    }
  });

  it('may print, and may be asynchronous', async () => {
    const source = file(
      'chatty.mjs',
      `export default async ({ alpha }) => { process.stdout.write('{"vols": '); console.log('hi'); return alpha; }`,
    );
    const chatter = [];
    const claims = await judge('module', source, {
      claims: HOLDING,
      onChatter: (line) => chatter.push(line),
    });
    expect(claims.map(({ verdict }) => verdict)).toEqual(['holds', 'holds']);
    expect(chatter).toContain('{"vols": hi');
  });

  it('is one process, whatever the number of workers', async () => {
    const chatter = new Set();
    const claims = await judge('command', python('print("pid", os.getpid()); reply()'), {
      ...{ claims: HOLDING, workers: 2 },
      onChatter: (line) => chatter.add(line),
    });
    expect(claims.map(({ verdict }) => verdict)).toEqual(['holds', 'holds']);
    expect(chatter.size).toBe(1);
  });

  it('that exits midway costs only the claim it was answering', async () => {
    const source = python('reply(); count == 17 and sys.exit(0)');
    const claims = await judge('command', source);
    expect(claims.map(({ fault }) => fault)).toEqual([
      undefined,
      expect.stringMatching(/exited with code 0 for \{"alpha"/),
      undefined,
    ]);
  });

  it('that never answers is soon given up, and ended with all it started', async () => {
    const pidFile = join(folder, 'hung.pid');
    const claims = await judge('command', hanging(pidFile), { timeLimit: 1 });
    expect(claims[0].fault).toMatch(
      /^your code gave no answer within 1 s .* 3 s in all\) for \{"alpha"/,
    );
    expect(claims[1]).toMatchObject({
      verdict: 'inconclusive',
      summary: expect.stringMatching(/^not judged/),
    });
    await expectAllGone(pidFile);
  });

  it.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
    'does not outlive a %s, which leaves the earlier results whole',
    async (signal) => {
      const cwd = scratchFolder();
      const pidFile = join(cwd, 'pid');
      writeFileSync(join(cwd, 'results.json'), 'earlier');
      const args = ['check', '--config', config, '--as', 'flat', '--command', hanging(pidFile)];
      const outputs = ['--out', '.', '--save-baseline', 'results.json', '--time-limit', '200'];
      const run = spawn(process.execPath, [cliPath, ...args, ...outputs, '--workers', '1'], {
        cwd,
      });
      await vi.waitFor(() => expect(existsSync(pidFile)).toBe(true), 200_000);
      run.kill(signal);
      await once(run, 'exit');
      await expectAllGone(pidFile);
      expect(readFileSync(join(cwd, 'results.json'), 'utf8')).toBe('earlier');
    },
  );

  it.each([
    ['command', 'no-such-program', /--command = "no-such-program": cannot be run \(.*not found/],
    ['module', 'missing.mjs', /--subject = "missing.mjs": must be a file that exists/],
    ['module', file('named.mjs', 'export const vol = 1;'), /default export must be a function/],
  ])('that cannot start is bad usage: %s %s', async (kind, source, message) => {
    await expect(judge(kind, source)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  it('needs --as', () => {
    expect(smilecheck(['check', '--subject', 'mine.ts'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: --as is missing.*\n$/),
    });
  });
});

describe('a formula in the config', () => {
  it('that hangs or ends its thread costs only its own claims', async () => {
    const claims = await judge(undefined, undefined, {
      methods: ['flat', 'loops', 'quits'],
      timeLimit: 2,
    });
    const faultsOf = (id) => claims.filter(({ method }) => method === id).map(({ fault }) => fault);
    expect(faultsOf('flat')).toEqual([undefined, undefined, undefined]);
    expect(faultsOf('loops')).toEqual([
      expect.stringMatching(/^loops gave no answer within 2 s .* for \{"alpha"/),
      expect.stringMatching(/^not judged/),
    ]);
    expect(faultsOf('quits')).toEqual(Array(2).fill(expect.stringMatching(/code: 3/)));
  });
});
