/** Commands and modules that give prices, solve and fit, and that misbehave while they do. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { methods } from '../src/methods.js';
import { forwardRequest } from '../src/subjects/code.js';
import { approximationOn, implementationOn, startSubject } from '../src/subjects/subject.js';
import { projectRoot, scratchFolder } from './support/cli.js';

const folder = scratchFolder();
let files = 0;

/** A program that runs `body` for each request `r`; `flat` are its prices at a constant vol. */
function command(body) {
  const path = join(folder, `program-${++files}.py`);
  writeFileSync(
    path,
    `import json, os, sys, time
sys.dont_write_bytecode = True
sys.path.append(${JSON.stringify(join(projectRoot, 'test/fixtures/python'))})
from exact import black, implied
for line in sys.stdin:
    r = json.loads(line)
    def reply(**fields): print(json.dumps({"id": r["id"], **fields}))
    if r["model"] == "heston" and "strikes" in r:
        vol, is_call = r["params"]["v0"] ** 0.5, r.get("option") != "put"
        flat = [r.get("discount", 1) * black(r["forward"], k, r["expiry"], vol, is_call) for k in r["strikes"]]
    ${body}\n`,
  );
  return { kind: 'command', source: `python3 ${path}` };
}

function module(text, name = '') {
  const path = join(folder, `module-${++files}.mjs`);
  writeFileSync(path, text);
  return { kind: 'module', source: path + name };
}

async function using(spec, use = () => undefined, options = {}) {
  const quiet = { timeLimit: 100, onBinding: () => undefined, onChatter: () => undefined };
  const subject = startSubject({ as: 'heston', ...spec }, methods, { ...quiet, ...options });
  try {
    return use(implementationOn(subject.openLine()), subject);
  } finally {
    await subject.close();
  }
}

const params = { v0: 0.04, kappa: 1, theta: 0.04, xi: 0.3, rho: 0 };
const calls = (strikes, expiry = 1) =>
  forwardRequest({ forward: 100, expiry, strikes, option: 'call' }, {});
const AT_THE_MONEY = 7.965567455405804;

describe('a command', () => {
  it('gives prices of any sign, with standard errors, Greeks and reasons', () => {
    const body = `n = len(flat); flat[1:3] = [-1e-17, None] if n == 3 else flat[1:3]
    reply(prices=flat, reasons=["too far"] * n, standardErrors=[0.01] * n, greeks={"delta": [0.5] * n, "dV0": [9] * n})`;
    return using({ ...command(body), returns: 'price' }, (pricer) => {
      const others = { standardError: 0.01, greeks: { delta: 0.5, dV0: 9 } };
      expect(pricer.answers).toEqual(['price', 'greeks']);
      expect(pricer.value(params, calls([100, 500, 900]))).toEqual([
        { value: expect.closeTo(AT_THE_MONEY, 12), ...others },
        { value: -1e-17, ...others },
        'too far',
      ]);
    });
  });

  it('that prices calls alone has vols on both sides of the money', () =>
    using({ ...command('reply(prices=flat)'), returns: 'call' }, (pricer, subject) => {
      const request = { forward: 100, expiry: 1, strikes: [1, 80, 120] };
      const { vols, reasons } = approximationOn(subject.openLine()).smile(params, request);
      expect([...vols]).toEqual([NaN, expect.closeTo(0.2, 12), expect.closeTo(0.2, 12)]);
      expect(reasons[0]).toMatch(/lost in rounding/);
      expect(pricer.value(params, { ...calls([100]), option: 'put' })).toEqual([
        'it takes no puts',
      ]);
    }));

  it('whose calls are those of the mirrored strike is judged, not taken for one of puts', async () => {
    const mirrored = `reply(prices=[black(r["forward"], r["forward"] ** 2 / k, r["expiry"], vol) for k in r["strikes"]])`;
    expect(
      await using({ ...command(mirrored), returns: 'call' }, ({ answers }) => answers),
    ).toEqual(['price']);
  });

  it('finds implied vols', () => {
    const body = `reply(vols=[implied(p / r["discount"], r["forward"], k, r["expiry"], r["option"] == "call") for k, p in zip(r["strikes"], r["prices"])])`;
    return using({ ...command(body), as: 'black' }, (solver) => {
      expect(solver.solve(calls([100]), [AT_THE_MONEY])).toEqual([expect.closeTo(0.2, 12)]);
    });
  });

  it('fits, and need not repeat what is held', () => {
    const body = 'reply(params={"alpha": r["quotes"][0]["vol"], "nu": 0.4, "rho": 0})';
    return using({ ...command(body), as: 'sabr-calibrator' }, (calibrator) => {
      const quotes = [{ forward: 1, strike: 1, expiry: 1, vol: 0.3 }];
      expect(calibrator.calibrate(quotes, { held: { beta: 1 } }).solutions).toEqual([
        { alpha: 0.3, beta: 1, nu: 0.4, rho: 0 },
      ]);
    });
  });

  it('may log its request and its id before it replies', () => {
    const body = 'print(line); reply(level="info"); reply(vols=[vol] * len(flat))';
    return using(command(body), (pricer) => {
      expect(pricer.value(params, calls([100]))).toEqual([{ value: 0.2 }]);
    });
  });

  it.each([
    ['dies', 'os._exit(7)', /exited with code 7 for .*"expiry":30/, 100],
    ['hangs', 'time.sleep(200)', /gave no answer within .* for .*"expiry":30/, 3],
  ])('that %s on one input answers the next', (_, action, message, timeLimit) => {
    const spec = {
      ...command(`${action} if r["expiry"] == 30 else reply(prices=flat)`),
      returns: 'call',
    };
    const use = (pricer) => {
      expect(() => pricer.value(params, calls([100], 30))).toThrow(message);
      expect(pricer.value(params, calls([100]))[0].value).toBeCloseTo(AT_THE_MONEY, 12);
    };
    return using(spec, use, { timeLimit });
  });
});

it('gives slow code time for each strike, so that a wide smile does not run out', () => {
  const slow = module(
    `export const vol = async ({ v0 }) => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    return Math.sqrt(v0) + Math.random() / 1e6;
  };`,
    ':vol',
  );
  const strikes = Array.from({ length: 70 }, (_, i) => 70 + i);
  const use = (pricer) => {
    expect(pricer.value(params, calls(strikes))).toEqual(
      strikes.map(() => ({ value: expect.closeTo(0.2, 5) })),
    );
  };
  return using(slow, use, { timeLimit: 3 });
});

it.each([
  [command('reply(vol=0.2)'), /replied without the field "vols" \(it has "vol"\)/],
  [{ ...command('reply(vols=[0.2])'), returns: 'price' }, /without the field "prices"/],
  [
    { kind: 'command', source: 'python3 -c "import no_such_module"', as: 'hagan' },
    /cannot be run .*ModuleNotFoundError/,
  ],
  [command('import no_such_module'), /cannot be run \(it exited with code 1: ModuleNotFoundError/],
  [
    command('reply(error="no licence")'),
    /has no value for ordinary options: it reported "no licence"/,
  ],
  [
    { ...command('reply(params={"v0": 1})'), as: 'heston-calibrator' },
    /lacks kappa, theta, xi, rho/,
  ],
  [
    { ...module('export default () => ({ sd: 0.2 })'), as: 'hagan' },
    /fields \["sd"\] and no "vol"/,
  ],
  [module('export const a = () => 1, b = () => 2;', ':c'), /no function named c; name one of a, b/],
  [
    { ...module('export default () => 1'), as: 'black', returns: 'price' },
    /does not go with --as black.*leave --returns out/,
  ],
])('refuses code that cannot be used, with the cause: %#', (spec, message) =>
  expect(using(spec)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  }),
);
