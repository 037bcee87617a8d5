/** Where code is judged: its role's markets and edges, less what lies outside the user's box. */
import { wholeDays } from '../../core/days.js';
import { InputError } from '../../core/errors.js';
import type { Case, Edge, Interval, ModelName, Ranges } from '../../core/model.js';
import { endsOf, isFixed, nearestIn, type Range } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import { confine, overlay } from '../box.js';
import { completeCase, isInside, valueAt, type Regime } from '../regime.js';

/** What a role says of its inputs. */
export interface Domain {
  readonly model: ModelName;
  /** So plain that any right code handles it. The inputs that explain most come last. */
  readonly ordinary: Case;
  /** Those of its fields that say how the code is asked, and not what: 0 when it is asked plainly. */
  readonly manners?: readonly string[];
  /** What an area's inputs range over, unless it says otherwise. */
  readonly usual: Ranges;
  /** Laid over those for the middle class of each input: rates that are not zero, say. */
  readonly everyday: Ranges;
  readonly markets: readonly Edge[];
  readonly edges: readonly Edge[];
  /** Further values that the inputs reach, beside those of the areas. */
  readonly reach?: Ranges;
  /** Where the answer is agreed on. No pair of classes is tried outside it. */
  readonly constraint?: Regime['constraint'];
}

export interface Confinement {
  /** The user's own ranges, and the regime that they came from. */
  readonly own: Ranges;
  readonly regime?: Regime;
  /** What the code itself rules out. */
  readonly held: Ranges;
}

export interface Area {
  /** The claim's name. */
  readonly name: string;
  readonly regime: Regime;
}

/** Inputs that change a price by arithmetic alone. */
export const CARRY_INPUTS = ['forward', 'rate', 'dividend'];

/** Such a case is asked just after another, and so is about what the code remembers. */
export const isAskedAgain = (point: Case): boolean => point.again !== undefined;

/** Intervals that span more than this factor are drawn on a log scale. */
const WIDE_RATIO = 8;

export function intervalOf(min: number, max: number): Interval {
  return min > 0 && max > WIDE_RATIO * min ? { min, max, scale: 'log' } : { min, max };
}

function joined(a?: Regime['constraint'], b?: Regime['constraint']): Regime['constraint'] {
  if (!a || !b) return a ?? b;
  return { text: `${a.text} and ${b.text}`, holds: (point) => a.holds(point) && b.holds(point) };
}

export class Space {
  readonly model: ModelName;
  /** No case may leave it. */
  readonly box: Ranges;
  readonly ordinary: Case;
  /** The middle class of every input. */
  readonly everyday: Regime;
  /** Every input from its low edge to its high one. */
  readonly whole: Regime;
  /** The user's whole box, which may reach where no market or edge does. */
  readonly own?: Area;
  readonly markets: readonly Area[];
  readonly edges: readonly Area[];
  /** The titles of the areas that are out of reach. */
  readonly skipped: string[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly confinement: Confinement,
  ) {
    const { model, ordinary, everyday, markets, edges } = domain;
    const { own, regime, held } = confinement;
    this.model = model;
    this.box = overlay(model, own, held);
    this.ordinary = this.inBox(ordinary);
    this.markets = markets.flatMap((market) => this.area(market));
    this.edges = edges.flatMap((edge) => this.area(edge));
    const title = regime?.title ?? 'your ranges';
    const yours = this.regime({ name: 'your-regime', title, ranges: {}, with: own });
    if (yours && Object.keys(own).length > 0) this.own = { name: 'your-regime', regime: yours };
    const plain = { name: 'ordinary', title: 'ordinary inputs', ranges: {}, with: everyday };
    this.everyday = this.regime(plain) ?? yours ?? this.refuse();
    this.whole = {
      ...{ model, id: `${model}-whole`, title: 'pairs of edges' },
      ranges: Object.fromEntries(
        Object.keys(this.everyday.ranges).map((name) => [name, this.spanOf(name)]),
      ),
      constraint: joined(regime?.constraint, domain.constraint),
    };
  }

  /** The part of an area that lies in the box; undefined if what sets it apart does not. */
  regime(edge: Edge): Regime | undefined {
    const { model, usual } = this.domain;
    const constraint = joined(edge.constraint, this.confinement.regime?.constraint);
    const whole = {
      ...{
        id: `${model}-${edge.name}`,
        title: edge.title,
        model,
        ...(constraint && { constraint }),
      },
      ranges: overlay(model, usual, { ...edge.with, ...edge.ranges }),
    };
    return confine(whole, this.box, Object.keys(edge.ranges));
  }

  /** The inputs that a case may vary. */
  get inputs(): string[] {
    return Object.keys(this.whole.ranges).filter((name) => !isFixed(this.whole.ranges[name]));
  }

  isPlainlyAsked(point: Case): boolean {
    return !this.domain.manners?.some((manner) => point[manner]);
  }

  isMarket(point: Case): boolean {
    const areas = [...this.markets, ...(this.own ? [this.own] : [])];
    const regimes = [this.everyday, ...areas.map(({ regime }) => regime)];
    const whole: Case = { ...this.ordinary, ...point };
    // Price levels and rates strain no method, so those of any market go with every other's inputs.
    const terms = CARRY_INPUTS.filter((name) =>
      regimes.some(
        ({ ranges }) => name in ranges && nearestIn(ranges[name], whole[name]) === whole[name],
      ),
    );
    const inOwnTerms = ({ ranges }: Regime): Case => ({
      ...whole,
      ...Object.fromEntries(terms.map((name) => [name, nearestIn(ranges[name], whole[name])])),
    });
    return regimes.some((regime) => isInside(regime, inOwnTerms(regime)));
  }

  /** Whether the code may be asked this: it is in the box, and the model has an answer. */
  admits(point: Case): boolean {
    const { model, box, whole } = this;
    const complete = { ...this.ordinary, ...completeCase(model, point) };
    // Expiries are rounded to days when they are posed.
    const bounds = Object.fromEntries(Object.entries(box).filter(([name]) => name !== 'expiry'));
    const isOnTime = this.snap('expiry', complete.expiry) === wholeDays(complete.expiry);
    if (!isInside({ ...whole, ranges: bounds }, complete) || ('expiry' in box && !isOnTime))
      return false;
    try {
      const { required, validate } = getModel(model);
      if (required.every((name) => name in complete)) validate(complete);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** The nearest value that an input can take. One that is no range's is a switch. */
  snap(input: string, value: number): number {
    if (input === 'expiry') return wholeDays(value, this.box.expiry);
    return input in this.whole.ranges
      ? nearestIn(this.whole.ranges[input], value)
      : Math.round(value);
  }

  private area(edge: Edge): Area[] {
    const regime = this.regime(edge);
    // An input that the code does not take is reported as that.
    const isHeld = Object.keys(edge.ranges).some(
      (name) => typeof this.confinement.held[name] === 'number',
    );
    if (!regime && !isHeld) this.skipped.push(edge.title);
    return regime ? [{ name: edge.name, regime }] : [];
  }

  /** A box may give a parameter in place of its stand-in, or an input that is usually left out. */
  private inBox(ordinary: Case): Case {
    const { model, box } = this;
    const complete = completeCase(model, ordinary);
    const names = Object.keys(overlay(model, ordinary, box));
    const middleOf = (name: string): number => valueAt(endsOf(box[name]), 0.5);
    const valueOf = (name: string): number =>
      nearestIn(box[name], complete[name] ?? middleOf(name));
    const point = Object.fromEntries(names.map((name) => [name, valueOf(name)]));
    return 'expiry' in point ? { ...point, expiry: wholeDays(point.expiry, box.expiry) } : point;
  }

  private spanOf(name: string): Range {
    const { own, held } = this.confinement;
    const areas = [this.everyday, ...[...this.markets, ...this.edges].map(({ regime }) => regime)];
    const ranges = [
      ...areas.map((area) => area.ranges[name]),
      this.domain.reach?.[name],
      own[name],
    ];
    const ends = ranges.flatMap((range) => (range === undefined ? [] : endsOf(range)));
    const bound = held[name] ?? own[name];
    const min = nearestIn(bound, Math.min(...ends.map((range) => range.min)));
    const max = nearestIn(bound, Math.max(...ends.map((range) => range.max)));
    return min === max ? min : intervalOf(min, max);
  }

  private refuse(): never {
    throw new InputError('--regime and --range leave no case that your code can be asked');
  }
}
