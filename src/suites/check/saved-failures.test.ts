import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/cli.js';
import { storedClaim } from '../../../test/support/results.js';
import { casesToReplay, readFailures, saveFailures } from './saved-failures.js';

const failing = (id, rho, overrides) =>
  storedClaim({ id, verdict: 'fails', counterexample: { case: { rho } }, ...overrides });

describe('saved failures', () => {
  it('adds each shrunk and worst case once, and keeps those of other claims', () => {
    const path = join(scratchFolder(), 'failures.json');
    expect(saveFailures(path, [failing('b', -0.25)])).toBe(2);
    expect(saveFailures(path, [failing('a', -0.5), failing('b', -0.25)])).toBe(1);
    expect(readFailures(path).map((saved) => [saved.claim, saved.case.rho])).toEqual([
      ['a', -0.5],
      ['b', -0.25],
      ['b', -0.5],
    ]);
  });

  it('writes no file for failures that are expected', () => {
    const path = join(scratchFolder(), 'failures.json');
    saveFailures(path, [storedClaim(), failing('slip', 0, { expected: 'fails' })]);
    expect(existsSync(path)).toBe(false);
  });

  it("replays only the claim's own cases that still lie in its regime", () => {
    const saved = [{ rho: -0.3 }, { rho: 0.4 }, { nu: 1 }].map((point) => {
      return { claim: 'mine/budget', case: point };
    });
    const other = { claim: 'other', case: { rho: -0.1 } };
    expect(casesToReplay([...saved, other], storedClaim())).toEqual([{ rho: -0.3 }]);
  });
});
