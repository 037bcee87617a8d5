/** Claims sorted by what they are evidence of. One total over all of them would mean nothing. */
import { endedAsExpected } from '../properties/claim-result.js';
import { isAboutReference, isUsers } from '../suites/results/ownership.js';
import type { Results, StoredClaim } from '../suites/results/results.js';

export interface ClaimSet {
  readonly id: string;
  readonly title: string;
  readonly claims: readonly StoredClaim[];
}

export interface ClaimGroup extends ClaimSet {
  readonly id: keyof typeof GROUPS;
  /** None is empty. The references are not divided. */
  readonly parts: readonly ClaimSet[];
}

const GROUPS = {
  yours: 'Your code',
  papers: 'What the papers claim',
  unreproduced: 'What did not reproduce',
  references: "The references' self-checks",
  guards: 'Regression guards',
};

const UNREPRODUCED = {
  paper: 'likely errors in a paper',
  scan: 'likely scanning errors',
  either: "the paper's error or the scan's",
  wording: 'true only loosely',
  numbers: 'published numbers',
  unstated: 'cause not recorded',
};

const GUARDS = {
  budgets: 'error limits that we measured',
  symmetries: 'symmetries',
  corrections: 'our corrections to print',
  limits: 'known limits of the formulas',
  others: 'orders and identities that we state',
};

type Place = readonly [group: ClaimGroup['id'], part?: string];

/** The name that ties a corrected form to its printed one. */
export const CORRECTED = /-corrected$/;

function placeOf(results: Results, claim: StoredClaim): Place {
  const { kind, expected, paper = '', statedOrder } = claim;
  if (isUsers(results, claim)) return ['yours', claim.method];
  if (kind === 'slip') return ['unreproduced', claim.cause?.likely ?? 'unstated'];
  if (isAboutReference(results, claim)) return ['references'];
  if (expected === 'fails') {
    return kind === 'published' ? ['unreproduced', 'numbers'] : ['guards', 'limits'];
  }
  if (kind === 'symmetry') return ['guards', 'symmetries'];
  // No paper gives a calibrator's tolerance; the most it says is that the error vanishes.
  const measured = kind === 'budget' || (kind === 'calibration' && statedOrder === undefined);
  if (measured) return ['guards', 'budgets'];
  if (CORRECTED.test(claim.id)) return ['guards', 'corrections'];
  const stated = ['order', 'identity', 'calibration', 'published'].includes(kind);
  const read = paper in results.papers && !results.papers[paper].secondHand;
  return stated && read ? ['papers', paper] : ['guards', 'others'];
}

function partTitles({ claims, papers }: Results): Record<ClaimGroup['id'], [string, string][]> {
  return {
    yours: [...new Set(claims.map(({ method }) => method))].map((method) => [method, method]),
    papers: Object.entries(papers).map(([id, { shortName }]) => [
      id,
      shortName.replace(/,.*/, ' et al.'),
    ]),
    unreproduced: Object.entries(UNREPRODUCED),
    references: [],
    guards: Object.entries(GUARDS),
  };
}

/** The user's group first. Every claim is in one group, and no group is empty. */
export function claimGroups(results: Results): ClaimGroup[] {
  const placed = results.claims.map((claim) => ({ claim, place: placeOf(results, claim) }));
  const titles = partTitles(results);
  const filled = (set: ClaimSet): boolean => set.claims.length > 0;
  return (Object.keys(GROUPS) as ClaimGroup['id'][])
    .map((group) => {
      const own = placed.filter(({ place }) => place[0] === group);
      const parts = titles[group].map(([id, title]) => {
        return {
          id,
          title,
          claims: own.flatMap(({ claim, place }) => (place[1] === id ? claim : [])),
        };
      });
      const claims = own.map(({ claim }) => claim);
      return { id: group, title: GROUPS[group], claims, parts: parts.filter(filled) };
    })
    .filter(filled);
}

/** The claims that did not end as expected, the user's first. */
export function unexpectedClaims(results: Results): StoredClaim[] {
  return claimGroups(results).flatMap(({ claims }) => claims.filter((c) => !endedAsExpected(c)));
}

export interface HeadlineRow extends ClaimSet {
  readonly group: ClaimGroup['id'];
  /** It is a part of the group above it. */
  readonly isPart: boolean;
  /** The cases that were decided: one that the reference could not resolve shows nothing. */
  readonly cases: number;
  readonly passed: boolean;
  /** Empty for a part that ends as its group should. */
  readonly outcome: string;
}

export function decidedCases({ cases }: StoredClaim): number {
  return cases.passed + cases.failed;
}

function outcomeOf(claims: readonly StoredClaim[]): string {
  const unexpected = claims.filter((claim) => !endedAsExpected(claim)).length;
  if (unexpected > 0) return `FAIL: ${unexpected} not as expected`;
  const required = claims.filter(({ waiver }) => waiver === undefined);
  if (required.length < claims.length) {
    const waived = `${claims.length - required.length} waived`;
    return required.length > 0 ? `${outcomeOf(required)}; ${waived}` : waived;
  }
  const holding = claims.filter(({ verdict }) => verdict === 'holds').length;
  if (holding === claims.length) return holding === 1 ? 'holds' : 'all hold';
  const failing = claims.length - holding;
  const fail = failing === 1 ? 'fails' : 'fail';
  if (holding === 0) return `${fail} as expected`;
  return `${holding} ${holding === 1 ? 'holds' : 'hold'}, ${failing} ${fail} as expected`;
}

function partsShown({ id, parts }: ClaimGroup): readonly ClaimSet[] {
  return id === 'guards' || (id === 'yours' && parts.length === 1) ? [] : parts;
}

/** What every summary shows: each group, with its parts where they are findings. */
export function headlineRows(results: Results): HeadlineRow[] {
  return claimGroups(results).flatMap((group) =>
    [group, ...partsShown(group)].map(({ id, title, claims }, index) => ({
      ...{ id, title, claims, group: group.id, isPart: index > 0 },
      cases: claims.reduce((sum, claim) => sum + decidedCases(claim), 0),
      passed: claims.every(endedAsExpected),
      outcome:
        index > 0 && group.id !== 'yours' && claims.every(endedAsExpected) ? '' : outcomeOf(claims),
    })),
  );
}
