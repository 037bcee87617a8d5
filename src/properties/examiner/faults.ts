/** Parts a role's wrong answers into faults: locate one, explain it, and look again at what remains. */
import { spread } from '../../numerics/statistics.js';
import { between } from '../locate.js';
import type { Condition, Fault } from './assessment.js';
import { cancellationIn } from './cancellation.js';
import { hasFailed, isSameKind, severityOf, type Mark, type Observation } from './compare.js';
import {
  conditionsAmong,
  meets,
  meetsAll,
  MOST_CONDITIONS,
  NEXT_TO_THE_MONEY,
  placeOf,
} from './conditions.js';
import { faultOf, missesIn, type Draft, type WrongAnswer } from './draft.js';
import { Explainer, hasValue, LEAST_CONFIRMED } from './explain.js';
import type { Interview } from './interview.js';
import { drawsAfresh } from './observe.js';
import type { Mistake, Role } from './role.js';
import { isAskedAgain } from './space.js';

/** Faults that are followed up, and of them those with no cause. The last takes what is left. */
const MOST = { rounds: 10, unexplained: 3 };

/** A known mistake accounts for an answer if it leaves no more than this share of the error. */
const MOSTLY_EXPLAINED = 0.25;

/** A simulation's noise hides a poor fit, so its causes must account for this share of its errors. */
const NOISY_COVERAGE = 0.8;

const LEAST_RIGHT_INSIDE = 0.25;

/** Strikes of the smile that is fitted and plotted, and of the fresh ones that test the fit. */
const SMILE = { exact: [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2], noisy: [-1, -0.5, 0, 0.5, 1] };
const FRESH = { cases: LEAST_CONFIRMED + 1, strikes: [-1, 1] };

/** Calls that are averaged for those, where a simulation draws afresh. */
const REPEATS = 6;

/** A mistake is fitted to errors of at least this many times what is allowed. */
const CLEAR = 5;

/** One smile cannot tell a simulation's mistakes apart, so this many more are fitted with it. */
const MORE_NOISY_SMILES = 3;

/** Lost digits grow as a power, so at other values of the inputs they begin this much further out. */
const CANCELLATION_REACH = 100;

/** A plainer case would meet the code's memory of this one. */
const isAboutMemory = ({ mark }: WrongAnswer): boolean => isAskedAgain(mark.case);

const isVague = ({ conditions }: Draft): boolean =>
  conditions === null || conditions.length > MOST_CONDITIONS;

/** The first needs less than the second's plainest case has. */
const covers = ({ conditions }: Draft, { place }: Draft): boolean =>
  !!conditions &&
  !!place &&
  conditions.length < place.conditions.length &&
  meetsAll(place.point, conditions);

function overlap(a: Draft, b: Draft): boolean {
  // Many faults need only that the strike be off the money.
  const [first, second] = [a, b].map(({ conditions }) =>
    (conditions ?? []).filter(
      ({ input, threshold }) => input !== 'deviations' || Math.abs(threshold) >= NEXT_TO_THE_MONEY,
    ),
  );
  const isShared = first.some(({ input, side }) =>
    second.some(
      (other) =>
        other.input === input && (other.side === side || [side, other.side].includes('both')),
    ),
  );
  return isShared || covers(a, b) || covers(b, a);
}

export class FaultFinder {
  private readonly explainer: Explainer;
  private readonly fresh: Observation[] = [];
  private drafts: Draft[] = [];

  constructor(
    private readonly role: Role,
    private readonly interview: Interview,
    private readonly observations: readonly Observation[],
  ) {
    this.explainer = new Explainer(role, interview);
  }

  /** Wrong answers in the places of `earlier` faults are put down to those. */
  find(earlier: readonly Fault[]): Fault[] {
    const isKnown = ({ mark }: WrongAnswer): boolean =>
      earlier.some(
        ({ conditions, inMarkets }) =>
          (inMarkets || !this.role.space.isMarket(mark.case)) && meetsAll(mark.case, conditions),
      );
    let open = missesIn(this.observations).filter((miss) => !isKnown(miss));
    for (let round = 0; round < MOST.rounds && open.length > 0; round++) {
      const unexplained = this.drafts.filter(({ cause }) => !cause);
      if (unexplained.length >= MOST.unexplained) break;
      const draft = this.draft(this.leadOf(open));
      if (draft.mistake) {
        // It may have been part of what could not be explained before.
        open = [...open, ...unexplained.flatMap(({ misses }) => misses)];
        this.drafts = this.drafts.filter(({ cause }) => cause);
      }
      draft.misses = open.filter(
        (miss) => miss.mark === draft.lead.mark || this.belongsTo(draft, miss),
      );
      const taken = new Set(draft.misses);
      open = open.filter((miss) => !taken.has(miss));
      this.add(draft);
    }
    this.drafts.findLast(({ cause }) => !cause)?.misses.push(...open.splice(0));
    if (open.length > 0) this.drafts.push({ ...this.unlocated(this.leadOf(open)), misses: open });
    this.review();
    for (const draft of this.drafts.splice(0)) this.add(draft);
    return this.drafts.map((draft) => faultOf(this.role, draft));
  }

  /** Memory first, since it would mislead every other search; then the markets' worst number, plainly asked. */
  private leadOf(open: readonly WrongAnswer[]): WrongAnswer {
    const { space } = this.role;
    const rank = (miss: WrongAnswer): number[] => [
      Number(this.isStale(miss)),
      Number(!isAboutMemory(miss)),
      Number(space.isPlainlyAsked(miss.mark.case)),
      Number(space.admits(miss.mark.case)),
      Number(space.isMarket(miss.mark.case)),
      Number(miss.mark.reason === undefined),
      Math.min(miss.mark.severity, Number.MAX_VALUE),
    ];
    const ranked = open.map((miss) => ({ miss, rank: rank(miss) }));
    return ranked.reduce((best, next) => {
      const first = next.rank.findIndex((value, i) => value !== best.rank[i]);
      return first >= 0 && next.rank[first] > best.rank[first] ? next : best;
    }).miss;
  }

  private isStale({ seen: { question, answer }, index, mark }: WrongAnswer): boolean {
    return isAskedAgain(mark.case) && this.role.example(question, answer, index).isRepeat === true;
  }

  private unlocated(lead: WrongAnswer): Draft {
    return { lead, conditions: null, smile: lead.seen, misses: [] };
  }

  private draft(lead: WrongAnswer): Draft {
    const { role, interview, explainer } = this;
    const remembers =
      isAboutMemory(lead) || this.drafts.some((draft) => draft.cause && isAboutMemory(draft.lead));
    const place = remembers ? undefined : placeOf(role, interview, explainer, lead.mark);
    const strikes = SMILE[role.sampling === 'none' ? 'exact' : 'noisy'];
    const smile =
      (place && interview.look(role, interview.across(role, place.point, strikes), REPEATS)) ??
      lead.seen;
    // What is left when the questions run out is too little to tell another fault by.
    const isLeftOver = interview.spent > 0 && this.drafts.some(({ cause }) => !cause);
    const conditions =
      place?.conditions ?? (remembers || isLeftOver ? null : this.recordedConditions(lead));
    const needsCompany = !place && !remembers && this.isRightAlone(lead);
    const draft: Draft = { lead, place, conditions, smile, needsCompany, misses: [] };
    if (lead.mark.reason === undefined) draft.mistake = this.mistakeBehind(draft);
    if (draft.mistake) explainer.accept(draft.mistake);
    draft.cause =
      draft.mistake?.cause ??
      (place && cancellationIn(role, interview, place.point, place.conditions));
    return draft;
  }

  private isRightAlone({ seen, mark }: WrongAnswer): boolean {
    const { role, interview } = this;
    if (role.sampling !== 'none' || !role.part || seen.marks.length < 2) return false;
    const alone = interview.look(role, [mark.case]);
    if (!alone || hasFailed(alone)) return false;
    // Code that is wrong only now and then is right alone too.
    const again = interview.look(
      role,
      seen.marks.map((each) => each.case),
    );
    return again !== undefined && hasFailed(again);
  }

  private recordedConditions(lead: WrongAnswer): Condition[] | null {
    const rows = this.observations.flatMap((seen) =>
      seen.marks.flatMap((mark, index) => {
        const fails = mark.status === 'fail' && !this.isExplained({ seen, index, mark });
        return mark.status === 'unresolved' ? [] : { point: mark.case, fails };
      }),
    );
    return conditionsAmong(this.role, rows, lead.mark.case);
  }

  private mistakeBehind({ lead, place, conditions, smile }: Draft): Mistake | undefined {
    const { role, interview, explainer, observations, fresh } = this;
    if (observations.length <= LEAST_CONFIRMED && interview.left <= 0) return undefined;
    const isTelling = ({ marks }: Observation): boolean =>
      marks.some(
        (mark) => mark.status === 'fail' && hasValue(mark) && role.space.isMarket(mark.case),
      );
    const more =
      role.sampling === 'none' ? [] : spread(observations.filter(isTelling), MORE_NOISY_SMILES);
    // The plainest case may fail by too little to fit anything to.
    const isClear = smile.marks.some(
      (mark, i) => severityOf(mark, explainer.remaining(smile)[i]) > CLEAR,
    );
    const first = isClear || role.sampling !== 'none' ? smile : lead.seen;
    const sample = [first, ...more.filter((seen) => seen !== first)];
    const onsets = (conditions ?? []).map(({ input, threshold }) => [input, threshold]);
    const candidates = explainer.candidates(sample, {
      ...role.space.ordinary,
      ...Object.fromEntries(onsets),
    });
    if (candidates.length === 0) return undefined;
    for (let i = 0; i < FRESH.cases; i++) {
      const near = interview.near(role, (first === smile && place?.point) || lead.mark.case);
      const seen = interview.look(
        role,
        interview.across(role, near, isAboutMemory(lead) ? [] : FRESH.strikes),
        drawsAfresh(role) ? REPEATS : 1,
      );
      if (seen) fresh.push(seen);
    }
    return explainer.choose(
      candidates,
      [...observations, ...fresh].filter((seen) => !sample.includes(seen)),
    );
  }

  private isExplained({ seen, index, mark }: WrongAnswer): boolean {
    const { explainer } = this;
    if (explainer.known.length === 0) return false;
    const left = explainer.remaining(seen)[index];
    // Where the mistake gives no number, the code may give any, or none.
    if (Number.isNaN(left)) return true;
    if (mark.reason !== undefined) return false;
    return severityOf(mark, left) <= 1 || Math.abs(left) <= MOSTLY_EXPLAINED * Math.abs(mark.gap);
  }

  /** With other inputs less ordinary a failure starts sooner, so each bound is met half way. */
  private isWithin(mark: Mark, conditions: readonly Condition[], reach?: number): boolean {
    const { ordinary } = this.role.space;
    return conditions.every((condition) => {
      const { input, side, threshold } = condition;
      if (side === 'within') return meets(mark.case, condition);
      if (input === 'deviations' && Math.abs(threshold) < NEXT_TO_THE_MONEY) return true;
      const loose = reach ? reach * threshold : between(ordinary[input], threshold);
      return meets(mark.case, { ...condition, threshold: loose });
    });
  }

  private belongsTo(draft: Draft, miss: WrongAnswer): boolean {
    const { lead, mistake, cause, conditions } = draft;
    // A simulated mistake takes too long to work out for every answer; it was tested on a sample.
    if (mistake) return mistake.isSlow ? miss.mark.reason === undefined : this.isExplained(miss);
    if (cause) return this.isInPlaceOf(draft, miss.mark);
    if (isAboutMemory(lead)) return isAboutMemory(miss);
    return isSameKind(miss.mark, lead.mark) && this.isWithin(miss.mark, conditions ?? []);
  }

  /** Two faults are likely one if they have the same method's cause, or none and a like condition. */
  private add(draft: Draft): void {
    const { cause } = draft;
    const twin = this.drafts.find((other) =>
      cause
        ? other.cause?.id === cause.id && (isAboutMemory(draft.lead) || cause.inputs.length === 0)
        : !other.cause &&
          isSameKind(other.lead.mark, draft.lead.mark) &&
          (isVague(draft) || overlap(other, draft)),
    );
    if (!twin) return void this.drafts.push(draft);
    const misses = [...twin.misses, ...draft.misses];
    if (twin.cause && cause)
      twin.cause = { ...twin.cause, inputs: [...twin.cause.inputs, ...cause.inputs] };
    Object.assign(twin, !cause && covers(draft, twin) && draft, { misses });
  }

  /** Each cause was accepted while other faults were still unknown. Now it must stand on its own. */
  private review(): void {
    const { drafts, explainer } = this;
    const count = (some: readonly Draft[]): number =>
      some.reduce((sum, { misses }) => sum + misses.length, 0);
    const isCovered =
      this.role.sampling === 'none' ||
      count(drafts.filter(({ cause }) => cause)) >= NOISY_COVERAGE * count(drafts);
    for (const draft of drafts) {
      const { mistake } = draft;
      if (!mistake) continue;
      // Where another fault acts too, the numbers say nothing; unless it may be the same fault.
      const isApart = ({ cause, lead, conditions }: Draft): boolean =>
        cause !== undefined ||
        !hasValue(lead.mark) ||
        !conditions?.some(({ input }) => mistake.cause.inputs.includes(input));
      const others = drafts.filter(
        (other) => !other.mistake && other.conditions?.length && isApart(other),
      );
      const isClear = (seen: Observation): boolean =>
        !others.some((other) => seen.marks.some((mark) => this.isInPlaceOf(other, mark)));
      const all = [...this.observations, ...this.fresh].filter(isClear);
      if (!(isCovered && this.isRightInside(mistake) && explainer.holdsUp(mistake, all)))
        draft.cause = undefined;
    }
  }

  /** A cap or a floor is one only if the code is often right on its other side. */
  private isRightInside({ cause: { inputs, values } }: Mistake): boolean {
    const [input] = inputs;
    const inside = this.observations.flatMap((seen) =>
      seen.marks.flatMap((mark, index) =>
        hasValue(mark) && (mark.case[input] < values.cap || mark.case[input] > values.floor)
          ? { seen, index, mark }
          : [],
      ),
    );
    const right = inside.filter((each) => each.mark.status === 'pass' || this.isExplained(each));
    return right.length >= LEAST_RIGHT_INSIDE * inside.length;
  }

  private isInPlaceOf({ cause, conditions }: Draft, mark: Mark): boolean {
    const own = (conditions ?? []).filter(({ input }) => cause?.inputs.includes(input) ?? true);
    return cause ? this.isWithin(mark, own, CANCELLATION_REACH) : meetsAll(mark.case, own);
  }
}
