/** Failed claims, grouped by what they have in common, so that one bug reads as one problem. */
import type { Example, Finding } from '../../properties/finding.js';
import type { StoredClaim } from '../../suites/results/results.js';

type Explained = StoredClaim & { readonly finding: Finding };

export interface Cause {
  /** The one that shows the problem most simply. */
  readonly lead: StoredClaim;
  readonly claims: readonly StoredClaim[];
}

const isExplained = (claim: StoredClaim): claim is Explained => claim.finding !== undefined;

function traitsOf({ finding }: Explained): string[] {
  return finding.conditions.map(({ field, side }) => `${field} ${side}`);
}

/** An error that vanishes at the money needs some strike, which alone says little about its cause. */
const isWeak = (trait: string): boolean => /^(deviations|put) /.test(trait);

export const sizeOf = ({ severity, basisPoints }: Example): number => severity ?? basisPoints ?? 0;

const hasVol = ({ finding }: Explained): boolean => finding.example.basisPoints !== undefined;

function simplestFirst(a: Explained, b: Explained): number {
  const named = Number(!a.finding.cause) - Number(!b.finding.cause);
  const sized = Number(hasVol(b)) - Number(hasVol(a));
  const placed = Number(!!a.finding.where) - Number(!!b.finding.where);
  return named || placed || traitsOf(a).length - traitsOf(b).length || sized;
}

/** Those that the lead explains: by the same mistake or suspect, or else by sharing what it needs. */
function sharingWith(lead: Explained, others: readonly Explained[]): Explained[] {
  const { cause, suspect } = lead.finding;
  const traits = traitsOf(lead);
  const telling = traits.filter((trait) => !isWeak(trait));
  return others.filter((other) => {
    if (other.finding.cause) return other.finding.cause === cause;
    if (other.finding.where) return true;
    if (suspect && other.finding.suspect === suspect) return true;
    if (telling.length > 0) return traitsOf(other).some((trait) => telling.includes(trait));
    return traits.every((trait) => traitsOf(other).includes(trait));
  });
}

function explainedCauses(failures: readonly Explained[]): Cause[] {
  const causes: Cause[] = [];
  for (let left = failures.toSorted(simplestFirst); left.length > 0;) {
    const simplest = left.filter((claim) => simplestFirst(claim, left[0]) === 0);
    const [widest] = simplest
      .map((lead) => ({ lead, claims: sharingWith(lead, left) }))
      .sort(
        (a, b) =>
          b.claims.length - a.claims.length ||
          sizeOf(b.lead.finding.example) - sizeOf(a.lead.finding.example),
      );
    causes.push(widest);
    left = left.filter((claim) => !widest.claims.includes(claim));
  }
  return causes.sort((a, b) => b.claims.length - a.claims.length);
}

/** A law that breaks beside wrong prices is their consequence, and is in no group. */
export function causesOf(failures: readonly StoredClaim[]): Cause[] {
  const explained = explainedCauses(failures.filter(isExplained));
  const others = failures.filter((claim) => !isExplained(claim));
  const faults = others.filter(
    ({ fault, kind }) => fault && (kind !== 'law' || explained.length === 0),
  );
  const alone = others.filter(
    ({ fault, kind }) => !fault && (kind !== 'law' || explained.length === 0),
  );
  return [
    ...explained,
    ...(faults.length > 0 ? [{ lead: faults[0], claims: faults }] : []),
    ...alone.map((claim) => ({ lead: claim, claims: [claim] })),
  ];
}
