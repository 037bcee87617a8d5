/** Studies and benchmarks that version 0.1.0 saved still gate. It made the fixtures. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { renderReport } from '../src/reports/report.js';
import { studyText } from '../src/reports/study-text.js';
import { describeWorkload } from '../src/suites/bench/bench-case.js';
import { compareBench } from '../src/suites/bench/compare-bench.js';
import { tolerancesOf } from '../src/suites/bench/method-cases.js';
import { surfaces, workloads } from '../src/suites/bench/workloads.js';
import { builtInCatalog, findMethod } from '../src/suites/catalog.js';
import { readResults } from '../src/suites/results/results.js';
import { compareStudy } from '../src/suites/study/compare-study.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const fixtures = join(projectRoot, 'test/fixtures/version-1');
const stored = (name) => readResults(join(fixtures, `baselines/${name}.json`));
const OTHER_VERSION = { workRatio: 1.1, sameEngines: false };

describe('a released study', () => {
  const HAGAN = '--as hagan --subject hagan.ts --draws 1 --expiries 2 --strikes 3';

  function gate(baseline, args, editHagan = (text) => text) {
    const cwd = scratchFolder();
    cpSync(fixtures, cwd, { recursive: true });
    writeFileSync(join(cwd, 'hagan.ts'), editHagan(readFileSync(join(cwd, 'hagan.ts'), 'utf8')));
    const flags = ['--workers', '1', '--baseline', `baselines/${baseline}.json`];
    const { status, stderr } = smilecheck(['study', ...args.split(' '), ...flags], { cwd });
    expect(status, stderr).toBeLessThan(2);
    return { status, ...readResults(join(cwd, 'smilecheck-report')) };
  }
  const size = ({ regimes }) => regimes.flatMap(({ methods }) => methods).length;

  it.each([
    ['new regimes', 'study-hagan', HAGAN],
    ['new formulas', 'study-config', '--regime calm --draws 2 --expiries 3 --strikes 5'],
  ])('passes the unchanged code beside %s, and compares it', (_, baseline, args) => {
    const { status, comparison, study } = gate(baseline, args);
    expect([status, comparison.changes]).toEqual([0, []]);
    expect(comparison.notes.join()).not.toContain('errors are not comparable');
    expect(size(study)).toBeGreaterThan(size(stored(baseline).study));
  });

  it('fails code whose error has grown', () => {
    const edit = (text) => text.replace('* correction;', '* correction + 1e-4 * expiry;');
    const { status, comparison } = gate('study-hagan', HAGAN, edit);
    const failed = comparison.changes.filter(({ regression }) => regression).map(({ id }) => id);
    expect([status, new Set(failed.map((id) => id.split('/')[0]))]).toEqual([
      1,
      new Set(['subject']),
    ]);
  });

  describe('beside a reference that has changed', () => {
    function compared(change, rules = OTHER_VERSION) {
      const [before, after] = [stored('study-hagan').study, stored('study-hagan').study];
      change(after.regimes[0], after.regimes[0].methods[0]);
      const { changes, notes } = compareStudy(before, after, rules);
      return { fails: changes.some(({ regression }) => regression), notes };
    }
    const growAt =
      (draw) =>
      (regime, { map, worst }) => {
        regime.reference.missing += 1;
        worst.bp *= 2;
        Object.assign(map[0][0], { worstBp: worst.bp, draw: map[0][0].draw + draw });
      };

    it.each([
      ['does more work', ({ reference }) => (reference.work.amount *= 3)],
      ['tips a cell over a limit', (_, { trust }) => (trust[2].cells -= 1)],
      ['judges other points', growAt(1)],
    ])('passes if it only %s, which within one version fails', (_, change) => {
      expect(compared(change).fails).toBe(false);
      expect(compared(change, { ...OTHER_VERSION, sameEngines: true }).fails).toBe(true);
    });

    it('still fails an error that grew at a point judged in both', () => {
      expect(compared(growAt(0)).fails).toBe(true);
    });

    it('says so where its vols have been corrected', () => {
      const { fails, notes } = compared((_, { worst, worstPoint }) => {
        worstPoint.referenceVol += 0.03;
        worst.bp += 300;
      });
      expect([fails, notes]).toEqual([
        false,
        [expect.stringMatching(/corrected since, in sabr-choi/)],
      ]);
    });
  });

  it('opens in the terminal and in the report', () => {
    const results = stored('study-config');
    expect(studyText(results.study)).toMatch(/bp of Black vol .* within 10 bp/);
    expect(renderReport(results)).toContain('Within 100\u00a0bp');
  });
});

describe('a released bench', () => {
  const { bench } = stored('bench');

  it('has the ids and the workloads of today', () => {
    const engines = bench.benchmarks.filter(({ kind }) => kind === 'reference');
    for (const id of new Set(engines.map(({ method }) => method))) {
      const timedAt = engines
        .filter(({ method }) => method === id)
        .map(({ tolerance }) => tolerance);
      expect(tolerancesOf(findMethod(builtInCatalog, id), 'quick'), id).toEqual(timedAt);
    }
    for (const { model, workload } of engines)
      expect(describeWorkload(workloads[model])).toBe(workload);
    const fit = bench.benchmarks.find(({ id }) => id === 'heston-fit');
    expect(describeWorkload(surfaces[0])).toBe(fit.workload);
  });

  it("gates the time of the user's code alone", () => {
    const slower = bench.benchmarks.map(({ timing, work, ...facts }) => ({
      ...facts,
      timing: { ...timing, median: 9 * timing.median, low: 9 * timing.low, high: 9 * timing.high },
      work: work && { ...work, amount: 9 * work.amount },
    }));
    const moved = (benchmarks) =>
      compareBench(bench, { ...bench, benchmarks }, OTHER_VERSION).changes.map(({ id }) => id);
    expect(moved(slower)).toEqual(['module-as-hagan']);
    expect(moved(slower.map((facts) => ({ ...facts, external: true })))).toEqual([]);
  });

  it('opens with its table beside the peer, and shows no target', () => {
    const side = { name: 'engine', time: 1, error: null };
    const row = { id: 'hagan', work: 'Hagan', per: 'vol', errorName: null, note: null };
    const rows = [{ ...row, ours: side, peer: side, ratio: 1, target: 7, met: false }];
    const path = join(scratchFolder(), 'results.json');
    const peer = { name: 'QuantLib 1.29', rows, messages: [] };
    writeFileSync(path, JSON.stringify({ ...stored('bench'), bench: { ...bench, peer } }));
    const results = readResults(path);
    expect(results.bench.peer).toEqual(peer);
    expect(renderReport(results)).toMatch(/Beside QuantLib 1.29(?![^]*not met<)/);
  });
});
