/** Finds the readings of a table that hold up: the first one, or else the rivals of its doubts. */
import type { InputError } from '../../core/errors.js';
import { dayOfIso } from '../table/dates.js';
import type { Doubt, Rival } from './doubt.js';
import type { QuoteOptions, QuoteSet } from './types.js';

/** Past this many readings a rival counts as unrefuted, so that no other is taken for the only one. */
const MAX_READINGS = 60;
const SAME_TO = 1e-9;

/** One reading of the table. It has no set if a doubt blocked it, or an error ended it. */
export interface Outcome {
  readonly doubts: readonly Doubt[];
  readonly set?: QuoteSet;
  readonly error?: InputError;
  readonly warnings?: ReadonlyMap<string, readonly Rival[]>;
}

/** A reading that nothing refutes. `doubts` are the grave ones that it leaves standing. */
export interface Survivor extends Outcome {
  readonly steps: readonly { readonly doubt: Doubt; readonly rival: Rival }[];
  /** The topics of the doubts met on the way that no rival could meet. */
  readonly waived: readonly string[];
}

interface Findings {
  readonly survivors: readonly Survivor[];
  /** Why there are none. */
  readonly obstacles: readonly Doubt[];
}

export function flagsOf(rivals: readonly Rival[], base: QuoteOptions = {}): QuoteOptions {
  return rivals.reduce((all, { flags }) => {
    const column = [...(all.column ?? []), ...(flags.column ?? [])];
    return { ...all, ...flags, ...(column.length > 0 && { column }) };
  }, base);
}

function overrides(base: QuoteOptions, extra: QuoteOptions): boolean {
  return (Object.keys(extra) as (keyof QuoteOptions)[]).some(
    (key) => key !== 'column' && base[key] !== undefined && base[key] !== extra[key],
  );
}

function figuresOf({ smiles }: QuoteSet): number[] {
  return smiles.flatMap(({ date = '', expiryDate = '', forward, expiry, quotes }) => [
    ...[date, expiryDate].map((iso) => dayOfIso(iso) || 0),
    forward,
    expiry,
    ...quotes.flatMap(({ strike, vol }) => [strike, vol]),
  ]);
}

function isSame(a?: QuoteSet, b?: QuoteSet): boolean {
  if (!a || !b || a.volType !== b.volType) return false;
  const [xs, ys] = [figuresOf(a), figuresOf(b)];
  return (
    xs.length === ys.length && xs.every((x, i) => Math.abs(x - ys[i]) <= SAME_TO * Math.abs(x))
  );
}

export function searchReadings(
  read: (rivals: readonly Rival[]) => Outcome,
  given: QuoteOptions,
): Findings {
  let readings = 0;

  function explore(steps: Survivor['steps'], waived: readonly string[]): Findings {
    if (readings++ > MAX_READINGS)
      return { survivors: [{ steps, waived, doubts: [] }], obstacles: [] };
    const taken = steps.map(({ rival }) => rival);
    const outcome = read(taken);
    const grave: Doubt[] = [];
    for (const doubt of outcome.doubts) {
      const { topic, severity = 'fatal', rivals = [] } = doubt;
      if (steps.some((step) => step.doubt.topic === topic)) return { survivors: [], obstacles: [] };
      const mayGuess = !steps.at(-1)?.doubt.longShots && !waived.includes(topic);
      const tried = (mayGuess ? rivals : [])
        .filter(({ flags }) => !overrides(flagsOf(taken, given), flags))
        .map((rival) => explore([...steps, { doubt, rival }], waived));
      const found = tried.flatMap((one) => one.survivors);
      const survivors = simplest(found, steps.length + 1, waived.length);
      if (survivors.length > 0) return { survivors, obstacles: [] };
      if (severity === 'fatal' || severity === 'blocking') {
        const telling = rivals.at(-1)?.isStandIn ? tried.slice(-1) : tried;
        const beyond = severity === 'blocking' && !doubt.longShots ? sharedObstacles(telling) : [];
        return { survivors, obstacles: [...grave, doubt, ...beyond] };
      }
      if (!doubt.isPossible && !waived.includes(topic)) waived = [...waived, topic];
      if (severity === 'grave') grave.push(doubt);
    }
    const areTooMany = grave.length > 1 && !grave.every((doubt) => isSettled(doubt, given));
    const survivors = areTooMany ? [] : [{ ...outcome, steps, waived, doubts: grave }];
    return { survivors, obstacles: grave };
  }

  return explore([], []);
}

export const needsUser = ({ steps }: Survivor): boolean =>
  steps.some(({ doubt, rival }) => doubt.ask || rival.isStandIn);

export function isSettled({ settledBy = [] }: Doubt, given: QuoteOptions): boolean {
  return settledBy.some((flag) => given[flag] !== undefined);
}

/**
 * One that met no further doubt beats one that did, unless it rests on more made-up values. That
 * the file lacks a value is no doubt of the reading. Of those that agree, the first is kept.
 */
function simplest(survivors: readonly Survivor[], depth: number, waivers: number): Survivor[] {
  const standIns = ({ steps }: Survivor): number =>
    steps.filter(({ rival }) => rival.isStandIn).length;
  const isDirect = ({ steps, waived }: Survivor): boolean =>
    waived.length === waivers &&
    steps.slice(depth).every(({ doubt }) => doubt.rivals?.at(-1)?.isStandIn);
  const fewest = Math.min(...survivors.filter((one) => one.set && isDirect(one)).map(standIns));
  const all = survivors.filter((one) => isDirect(one) || standIns(one) < fewest);
  return all.filter((one, i) => !all.slice(0, i).some(({ set }) => isSame(set, one.set)));
}

/** What every rival runs into is wrong with the file, not with the rival. */
function sharedObstacles(tried: readonly Findings[]): readonly Doubt[] {
  const topics = new Set(tried.map(({ obstacles }) => obstacles.at(-1)?.topic));
  return topics.size === 1 ? tried[0].obstacles : [];
}
