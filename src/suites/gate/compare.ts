/** The gate: compares every section that two runs share. */
import { InputError } from '../../core/errors.js';
import { compareBench } from '../bench/compare-bench.js';
import type { Change, Comparison, Results } from '../results/results.js';
import { showShard } from '../shard.js';
import { compareStudy } from '../study/compare-study.js';
import { compareClaims, type GateFindings } from './compare-claims.js';

export interface CompareOptions {
  readonly baselinePath: string;
  /** A work count that grows past this multiple of the baseline's is a regression. */
  readonly workRatio: number;
}

const SECTIONS = ['check', 'study', 'bench'] as const;
type SectionName = (typeof SECTIONS)[number];

function sectionsOf(results: Results): SectionName[] {
  return SECTIONS.filter((name) => results[name] !== undefined);
}

/** A gate that compared nothing would always pass. */
function requireSharedSection(
  baseline: Results,
  baselinePath: string,
  current: readonly SectionName[],
): void {
  const held = sectionsOf(baseline);
  if (held.some((name) => current.includes(name))) return;
  const list = (names: readonly string[]): string => names.join(' and ') || 'no suite';
  throw new InputError(
    `baseline ${baselinePath} is not comparable: it holds results of ${list(held)}, not of ${list(current)}`,
  );
}

function runNotes(baseline: Results, current: Results): string[] {
  const [before, after] = [baseline, current].map(sectionsOf);
  const lone = SECTIONS.filter((name) => before.includes(name) !== after.includes(name));
  const [was, is] = [baseline, current].map(({ versions }) => versions.smilecheck);
  return [
    ...lone.map((name) => {
      return `${name} is not comparable: only ${before.includes(name) ? 'the baseline' : 'this run'} has it`;
    }),
    baseline.shard && `the baseline is only shard ${showShard(baseline.shard)} of a run`,
    current.shard && `this is only shard ${showShard(current.shard)}; gate the merged results`,
    was !== is &&
      `the baseline was made by smilecheck ${was}, this run by ${is}: only verdicts and errors on the same cases are compared; save it again to gate work too`,
  ].filter((note) => typeof note === 'string');
}

function inSection(
  section: Change['section'],
  found: { readonly changes: readonly Omit<Change, 'section'>[]; notes: readonly string[] },
): GateFindings {
  return {
    changes: found.changes.map(({ id, regression, message }) => ({
      section,
      id,
      regression,
      message,
    })),
    notes: found.notes.map((note) => `${section}: ${note}`),
  };
}

export function compareResults(
  baseline: Results,
  current: Results,
  { baselinePath, workRatio }: CompareOptions,
): Comparison {
  requireSharedSection(baseline, baselinePath, sectionsOf(current));
  const sameEngines = baseline.versions.smilecheck === current.versions.smilecheck;
  const rules = { workRatio, sameEngines };
  const findings: GateFindings[] = [];
  if (baseline.check && current.check) {
    findings.push(compareClaims(baseline, current, rules));
  }
  if (baseline.study && current.study) {
    findings.push(inSection('study', compareStudy(baseline.study, current.study, rules)));
  }
  if (baseline.bench && current.bench) {
    findings.push(inSection('bench', compareBench(baseline.bench, current.bench, rules)));
  }
  const changes = findings.flatMap((found) => found.changes);
  return {
    baseline: baselinePath,
    passed: !changes.some((change) => change.regression),
    changes: changes.toSorted((a, b) => Number(b.regression) - Number(a.regression)),
    notes: [...runNotes(baseline, current), ...findings.flatMap((found) => found.notes)],
  };
}
