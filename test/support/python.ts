/** Starts Python subjects as a check does, and asks them for values that a wrong binding would move. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { methods } from '../../src/methods.js';
import { bestReference } from '../../src/reference/best-reference.js';
import { implementationOn, startSubject } from '../../src/subjects/subject.js';
import { projectRoot, scratchFolder } from './cli.js';

export const fixture = (source) => join(projectRoot, 'test/fixtures/python', source);

export async function using({ ranges, timeLimit = 100, ...spec }, use = () => undefined) {
  const quiet = { timeLimit, onBinding: () => undefined, onChatter: () => undefined };
  const subject = startSubject({ kind: 'module', ...spec }, methods, { ...quiet, ranges });
  try {
    return use(implementationOn(subject.openLine()), subject.declaration);
  } finally {
    await subject.close();
  }
}

export const refusalOf = (spec) =>
  using(spec).then(
    () => expect.fail('it was not refused'),
    (error) => (error.name === 'InputError' ? error.message : Promise.reject(error)),
  );

export function requestFor({ held }, option, spot = 120, expiry = 1.5) {
  const { rate = 0.04, dividend = 0.015 } = held;
  const forward = spot * Math.exp((rate - dividend) * expiry);
  const discount = Math.exp(-rate * expiry);
  return {
    spot,
    rate,
    dividend,
    forward,
    discount,
    expiry,
    option,
    strikes: [0.9 * spot, 1.2 * spot],
  };
}

export function presentValue({ forward, discount, option }, strike, outOfTheMoney) {
  return (
    discount * (outOfTheMoney + Math.max((option === 'call' ? 1 : -1) * (forward - strike), 0))
  );
}

export const HESTON = { v0: 0.05, kappa: 1.2, theta: 0.08, xi: 0.45, rho: -0.35 };

export const expectHestonPrices = (pricer) => expectHestonPricesAt(pricer);

export function expectHestonPricesAt(pricer, expiry) {
  for (const option of pricer.coverage.options) {
    const request = requestFor(pricer.coverage, option, undefined, expiry);
    const { prices } = bestReference('heston').smile(HESTON, request);
    pricer.value(HESTON, request).forEach(({ value }, i) => {
      expect(value).toBeCloseTo(presentValue(request, request.strikes[i], prices[i]), 3);
    });
  }
}

export const SIGNATURE = 'S, K, T, r, q, v0, kappa, theta, sigma, rho';
export const IMPORT = `import sys; sys.path.append(${JSON.stringify(fixture(''))}); from exact import heston`;

/** A right pricer of calls, named `price`. */
export const PRICER = `${IMPORT}\ndef price(${SIGNATURE}):\n    return heston(${SIGNATURE})\n`;

/** Writes the files into a new folder, and names the pricer of calls at `source` there. */
export function project(source, files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return { folder, spec: { as: 'heston', source: join(folder, source), returns: 'call' } };
}
