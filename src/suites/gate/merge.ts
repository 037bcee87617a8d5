/** Joins the shards of one run into the results that a single run would have given. */
import { InputError, showValue } from '../../core/errors.js';
import { groupBy } from '../../numerics/statistics.js';
import { isCoreClaim } from '../../properties/examiner/claims.js';
import type { Assessment } from '../../properties/examiner/assessment.js';
import type { Results, StoredClaim } from '../results/results.js';
import { showShard, type Shard } from '../shard.js';
import { mergeStudy } from '../study/merge-study.js';
import { withFailOnWaivers } from './edge-waivers.js';
import { runSettings } from './run-settings.js';
import { sameData } from './same-data.js';

export interface ShardFile {
  readonly path: string;
  readonly results: Results;
}

function shardOf({ path, results }: ShardFile): Shard {
  if (results.shard && results.shard.index <= results.shard.count) return results.shard;
  throw new InputError(`${path} is not a shard: it must come from a run with --shard i/n`);
}

/** What all the shards of a run agree on, by the name that a refusal gives it. */
function identityOf(file: ShardFile): Record<string, unknown> {
  const { versions, check, study } = file.results;
  return {
    'the number of shards': shardOf(file).count,
    'the suite': [check && 'check', study && 'study'].filter(Boolean).join(' and '),
    ...runSettings(file.results),
    '--fail-on': check?.failOn ?? 'edges',
    'your code': check?.subject,
    'the smilecheck version': versions.smilecheck,
    'the fast-check version': versions['fast-check'],
    'the selection of claims': check?.plan?.claims,
    'the digest of the claims, your config and your code': check?.plan?.digest,
  };
}

function requireOneRun([first, ...others]: readonly ShardFile[]): void {
  const expected = identityOf(first);
  for (const file of others) {
    for (const [name, value] of Object.entries(identityOf(file))) {
      if (sameData(value, expected[name])) continue;
      const [a, b] = [expected[name], value].map((x) => (x === undefined ? 'unset' : showValue(x)));
      throw new InputError(
        `mismatched shards: ${name} is ${a} in ${first.path} but ${b} in ${file.path}`,
      );
    }
  }
}

function inShardOrder(files: readonly ShardFile[]): Results[] {
  const { count } = shardOf(files[0]);
  const byIndex = new Map<number, ShardFile>();
  for (const file of files) {
    const shard = shardOf(file);
    const twin = byIndex.get(shard.index);
    if (twin) {
      throw new InputError(`shard ${showShard(shard)} is repeated: ${twin.path} and ${file.path}`);
    }
    byIndex.set(shard.index, file);
  }
  return Array.from({ length: count }, (_, i) => {
    const file = byIndex.get(i + 1);
    if (file) return file.results;
    throw new InputError(`shard ${i + 1}/${count} is missing: ${files.length} of ${count} given`);
  });
}

function mergeClaims(shards: readonly Results[]): StoredClaim[] {
  const judged = shards.flatMap((shard) => shard.claims);
  return (shards[0].check?.plan?.claims ?? []).map((id) => {
    const found = judged.filter((claim) => claim.id === id);
    if (found.length === 1) return found[0];
    throw new InputError(
      `mismatched shards: ${found.length} of them hold the claim ${id}, not one`,
    );
  });
}

/** A shard that failed has judged the whole exam. If none did, the one with its core claims speaks for all. */
function mergeAssessments(
  shards: readonly Results[],
  claims: readonly StoredClaim[],
): Assessment[] {
  const all = shards.flatMap(({ assessments = [] }) => assessments);
  const rankOf = ({ faults, claims: own, method }: Assessment): number =>
    faults.filter(({ example }) => example).length * 4 +
    2 * Number(faults.length > 0) +
    Number(own.some((id) => isCoreClaim(id, method)));
  const order = (id: string): number => claims.findIndex((claim) => claim.id === id);
  return groupBy(all, ({ method }) => method)
    .map((parts): Assessment => {
      const [lead] = parts.toSorted((a, b) => rankOf(b) - rankOf(a));
      const ids = [...new Set(parts.flatMap((part) => part.claims))].sort(
        (a, b) => order(a) - order(b),
      );
      const isOpen =
        lead.grade !== 'wrong-in-markets' && parts.some(({ grade }) => grade === 'undecided');
      // A formula's claims fail each in its own shard.
      const listed = parts
        .flatMap(({ faults }) => faults)
        .sort((a, b) => order(a.claim) - order(b.claim));
      const isListed =
        lead.scope.role === 'formula' && lead.faults.every(({ example }) => !example);
      return {
        ...lead,
        claims: ids,
        grade: isOpen ? 'undecided' : lead.grade,
        ...(isListed && { faults: listed }),
      };
    })
    .sort((a, b) => order(a.claims[0]) - order(b.claims[0]));
}

export function mergeResults(files: readonly ShardFile[]): Results {
  requireOneRun(files);
  const shards = inShardOrder(files);
  const [first] = shards;
  const claims = mergeClaims(shards);
  const assessments = mergeAssessments(shards, claims);
  // Only the shard with a formula's conformance knows that its other claims fail at edges.
  return withFailOnWaivers({
    ...first,
    command: first.command.replace(/ --shard[ =]\S+/, ''),
    seconds: Math.max(...shards.map(({ seconds }) => seconds)),
    shard: undefined,
    comparison: undefined,
    check: first.check && { ...first.check, plan: undefined },
    claims,
    assessments: assessments.length > 0 ? assessments : undefined,
    study: first.study && mergeStudy(shards.flatMap(({ study }) => study ?? [])),
    figures: shards.find(({ figures }) => figures)?.figures,
  });
}
