/** What was written against version 0.1.0, or saved by it, still works. It made the fixtures. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../src/cli/program.js';
import { builtInCatalog } from '../src/suites/catalog.js';
import { readResults } from '../src/suites/results/results.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { HOSTILE_ID } from './support/results.js';

const fixtures = join(projectRoot, 'test/fixtures/version-1');
const released = JSON.parse(readFileSync(join(fixtures, 'public-names.json'), 'utf8'));
const missingFrom = (present, names) => names.filter((name) => !present.includes(name));

describe('the released names', () => {
  it.each(Object.keys(released.values))('are exported by %s', async (entry) => {
    const values = Object.keys(await import(`../src/${entry}.ts`));
    expect(missingFrom(values, released.values[entry])).toEqual([]);

    const file = join(projectRoot, `src/${entry}.ts`);
    const program = ts.createProgram([file], {
      module: ts.ModuleKind.NodeNext,
      noLib: true,
      types: [],
    });
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const declared = checker.getExportsOfModule(module).map(({ name }) => name);
    expect(missingFrom(declared, released.types[entry])).toEqual([]);
  });

  it.each(Object.keys(released.commands))('are flags of %s', (name) => {
    const { options } = createProgram().commands.find((command) => command.name() === name);
    const flags = options.flatMap(({ short, long }) => [short, long]);
    expect(missingFrom(flags, released.commands[name])).toEqual([]);
  });

  it.each(['methods', 'calibrators', 'regimes', 'claims'])('are ids of %s', (kind) => {
    const ids = builtInCatalog[kind].map(({ id }) => id);
    expect(missingFrom(ids, released[kind])).toEqual([]);
  });
});

describe('a released baseline', () => {
  const CONFIG = ['flat', 'level', HOSTILE_ID];
  const HAGAN = ['--as', 'hagan', '--subject', 'hagan.ts', '--no-failures'];
  const HESTON = ['--as', 'choi-heston', '--subject', 'choi-heston.ts', '--no-failures'];

  function gate(baseline, args, edit = undefined) {
    const cwd = scratchFolder();
    cpSync(fixtures, cwd, { recursive: true });
    if (edit) {
      const [file, from, to] = edit;
      writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace(from, to));
    }
    const flags = ['--workers', '1', '--baseline', `baselines/${baseline}.json`];
    const { status, stdout, stderr } = smilecheck(['check', ...args, ...flags], { cwd });
    expect(status, stderr).toBeLessThan(2);
    const { comparison } = readResults(join(cwd, 'smilecheck-report'));
    const grown = comparison.changes.filter(({ message }) => / grew from /.test(message));
    return { status, stdout, grown: grown.map(({ id }) => id) };
  }

  it.each([
    ['hagan', HAGAN],
    ['choi-heston', HESTON],
    ['built-in', ['forde-1', 'forde-calibrator', 'heston-fourier', '--no-failures']],
    ['config', CONFIG],
  ])('of %s passes the unchanged code', (baseline, args) => {
    const { status, stdout } = gate(baseline, args);
    expect(status, stdout).toBe(0);
  });

  it.each([
    [
      'hagan/accuracy-budget',
      ['hagan', [...HAGAN, '--claim', 'hagan/accuracy-budget']],
      ['hagan.ts', '* correction;', '* correction + 8e-5 * expiry ** 2;'],
    ],
    [
      'flat/budget-calm',
      ['config', CONFIG],
      [
        'smilecheck.config.ts',
        '({ v0 }) => Math.sqrt(v0)',
        '({ v0 }, { strike }) => Math.sqrt(v0) - 0.05 * Math.log(strike) ** 2',
      ],
    ],
  ])('catches an error that grows inside %s', (id, [baseline, args], edit) => {
    const { status, stdout, grown } = gate(baseline, args, edit);
    expect(stdout).not.toContain('but is expected to');
    expect({ status, grown }).toEqual({ status: 1, grown: [id] });
  });
});
