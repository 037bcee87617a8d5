/** Mistakes with an input, each as the options for which the wrong answers would be the right ones. */
import { wholeDays } from '../../core/days.js';
import type { Case, Convention, Interval, Model } from '../../core/model.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import type { Cause } from '../examiner/assessment.js';
import type { Fitter, Mistake } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import { valueAt } from '../regime.js';
import type { OptionMarket, OptionBatch } from './option-batch.js';

/** Undiscounted prices out of the money, by strike. */
export type ExactPrices = (strikes: readonly number[]) => readonly number[];

/** Another way to price than the right one. Mistakes that share a `price` pool their settings. */
export interface WrongMethod<Settings = object> {
  readonly settings: Partial<Settings>;
  /** A method that sums many terms tells `spend` how many. */
  price(
    batch: OptionBatch,
    settings: Partial<Settings>,
    exact: ExactPrices,
    spend: (terms: number) => void,
  ): readonly number[];
}

export interface OptionMistake extends Mistake {
  /** The options that the code values in place of those asked; the same object if they are those. */
  misread?(
    batch: OptionBatch,
    before?: { readonly batch: OptionBatch; readonly input: string },
  ): OptionBatch;
  readonly method?: WrongMethod;
  /** What it then does to its answers. */
  garble?(values: readonly number[], batch: OptionBatch): readonly number[];
}

type Change = (value: number) => number;

/** A place where an input is used. */
export interface InputUse extends Pick<Cause, 'form'> {
  readonly input: string;
  /** One value, or one for each option. */
  valuesIn(batch: OptionBatch): readonly number[];
  changed(change: Change): Pick<OptionMistake, 'misread' | 'garble'>;
}

function batchUse(
  input: string,
  form: string | undefined,
  valueIn: (batch: OptionBatch) => number,
  withValue: (batch: OptionBatch, value: number) => OptionBatch,
): InputUse {
  return {
    ...{ input, ...(form && { form }), valuesIn: (batch) => [valueIn(batch)] },
    changed: (change) => ({
      misread(batch) {
        const value = change(valueIn(batch));
        return value === valueIn(batch) ? batch : withValue(batch, value);
      },
    }),
  };
}

/** `growth` and `decay` are what the forward's and the discount factor's exponents gain. */
function carried(
  batch: OptionBatch,
  fields: Partial<OptionMarket>,
  growth: number,
  decay: number,
): OptionBatch {
  const { forward, discount } = batch.market;
  const moved = { forward: forward * Math.exp(growth), discount: discount * Math.exp(-decay) };
  return { ...batch, market: { ...batch.market, ...moved, ...fields } };
}

const carryOf = ({ market }: OptionBatch): number => market.rate - market.dividend;

function rateUse(
  input: string,
  form: string | undefined,
  of: (batch: OptionBatch) => number,
  inDrift: number,
  inDiscount: number,
): InputUse {
  return batchUse(input, form, of, (batch, value) => {
    const move = (value - of(batch)) * batch.market.expiry;
    const fields = form === undefined && input in batch.market ? { [input]: value } : {};
    return carried(batch, fields, inDrift * move, inDiscount * move);
  });
}

function expiryUse(
  form: string | undefined,
  inVol: boolean,
  inDrift: number,
  inDiscount: number,
): InputUse {
  return batchUse(
    'expiry',
    form,
    ({ market }) => market.expiry,
    (batch, expiry) => {
      const move = expiry - batch.market.expiry;
      return carried(
        batch,
        inVol ? { expiry } : {},
        inDrift * move * carryOf(batch),
        inDiscount * move * batch.market.rate,
      );
    },
  );
}

function levelUse(input: 'spot' | 'forward'): InputUse {
  return batchUse(
    input,
    undefined,
    ({ market }) => market[input],
    (batch, value) => {
      const { spot, forward } = batch.market;
      const growth = spot === 0 ? 1 : forward / spot;
      const level =
        input === 'spot' ? { spot: value, forward: value * growth } : { forward: value };
      return { ...batch, market: { ...batch.market, ...level } };
    },
  );
}

export function contractUse(input: 'strike' | 'price'): InputUse {
  return {
    input,
    valuesIn: ({ contracts }) => contracts.map((contract) => Number(contract[input])),
    changed: (change) => ({
      misread(batch) {
        const contracts = batch.contracts.map((contract) => ({
          ...contract,
          [input]: change(Number(contract[input])),
        }));
        return contracts.every((contract, i) => contract[input] === batch.contracts[i][input])
          ? batch
          : { ...batch, contracts };
      },
    }),
  };
}

export function parameterUse(name: string): InputUse {
  return batchUse(
    name,
    undefined,
    ({ params }) => Number(params[name]),
    (batch, value) => ({
      ...batch,
      params: { ...batch.params, [name]: value },
    }),
  );
}

const rateOf = ({ market }: OptionBatch): number => market.rate;

export const CARRY_USES: readonly InputUse[] = [
  rateUse('dividend', undefined, ({ market }) => market.dividend, -1, 0),
  rateUse('rate', undefined, rateOf, 1, 1),
  rateUse('rate', 'discount', rateOf, 0, 1),
  rateUse('rate', 'drift', rateOf, 1, 0),
  rateUse('carry', undefined, carryOf, 1, 0),
  expiryUse('volatility', true, 0, 0),
  expiryUse('carry', false, 1, 1),
  expiryUse('discount', false, 0, 1),
  levelUse('spot'),
];

export const OPTION_USES: readonly InputUse[] = [
  expiryUse(undefined, true, 1, 1),
  levelUse('forward'),
  contractUse('strike'),
];

/** The changes that take no number. The last two are a variance taken for a vol, and the reverse. */
const PLAIN_CHANGES: Readonly<Record<string, Change>> = {
  ignored: () => 0,
  negated: (value) => -value,
  squared: (value) => value * value,
  rooted: Math.sqrt,
};

/** The changes that take one, with its name. */
export const FITTED_CHANGES = {
  capped: {
    name: 'cap',
    at:
      (cap: number): Change =>
      (value) =>
        Math.min(value, cap),
  },
  floored: {
    name: 'floor',
    at:
      (floor: number): Change =>
      (value) =>
        Math.max(value, floor),
  },
  fixed: {
    name: 'value',
    at:
      (fixed: number): Change =>
      () =>
        fixed,
  },
  scaled: {
    name: 'factor',
    at:
      (factor: number): Change =>
      (value) =>
        factor * value,
  },
};

export type FittedKind = keyof typeof FITTED_CHANGES;

function mistakeWith(use: InputUse, id: string, change: Change, values = {}): OptionMistake {
  return {
    cause: { id, inputs: [use.input], ...(use.form && { form: use.form }), values },
    ...use.changed(change),
  };
}

function fitted(use: InputUse, kind: FittedKind): (value: number) => OptionMistake {
  const { name, at } = FITTED_CHANGES[kind];
  return (value) => mistakeWith(use, kind, at(value), { [name]: value });
}

/** Days for years is the largest slip of units. Past it, any factor gives an answer of nothing. */
const LARGEST_FACTOR = 400;

/** Where a search for an input's value starts: at these multiples of it, and across its range. */
const GUESSES = { factors: [1 / 365, 0.01, 0.3, 0.7, 0.9, 0.98, 1.03, 1.5, 4], acrossRange: 5 };

function guessesFor(value: number, range?: Interval): number[] {
  const { factors, acrossRange } = GUESSES;
  const across = Array.from({ length: range ? acrossRange : 0 }, (_, i) =>
    valueAt(range as Interval, (i + 0.5) / acrossRange),
  );
  return [...(value === 0 ? [] : factors.map((factor) => factor * value)), ...across];
}

/** Solves for the value that the code behaves as if it had, and offers each way to get there. */
export function* asIfMistakes(
  use: InputUse,
  batch: OptionBatch,
  range: Interval | undefined,
  fitter: Fitter<OptionMistake>,
  kinds = Object.keys(FITTED_CHANGES) as FittedKind[],
): Generator<OptionMistake> {
  const values = use.valuesIn(batch);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const start = use.input in fitter.starts ? [fitter.starts[use.input]] : [];
  const asIf =
    low === high
      ? fitter.solve(fitted(use, 'fixed'), [...guessesFor(low, range), ...start])
      : undefined;
  for (const kind of kinds) {
    const mistakeAt = fitted(use, kind);
    // Strikes differ within a smile, so each kind of change has its own fit.
    const guesses =
      kind === 'scaled'
        ? GUESSES.factors
        : [...values, ...guessesFor(kind === 'capped' ? low : high)];
    const derived = kind === 'scaled' ? Number(asIf) / low : asIf;
    if (low < high && kind === 'fixed') continue;
    const value = low === high ? derived : fitter.solve(mistakeAt, guesses);
    if (value === undefined || !Number.isFinite(value)) continue;
    const isBound = kind === 'capped' || kind === 'floored';
    // No case lies beyond such a bound, so only another fault could have reached it.
    if (isBound && range && nearestIn(range, value) !== value) continue;
    if (kind === 'scaled' && Math.abs(Math.log(Math.abs(value))) > Math.log(LARGEST_FACTOR))
      continue;
    const inDays = use.input === 'expiry' && kind !== 'scaled' && value > 0 && value < 1;
    yield fitter.rounded(mistakeAt, value, inDays ? [wholeDays(value)] : []);
  }
}

function swapped(a: InputUse, b: InputUse): OptionMistake {
  return {
    cause: { id: 'swapped', inputs: [a.input, b.input], values: {} },
    misread(batch) {
      const [[first], [second]] = [a.valuesIn(batch), b.valuesIn(batch)];
      const half = a.changed(() => second).misread?.(batch) ?? batch;
      return b.changed(() => first).misread?.(half) ?? half;
    },
  };
}

const named = (id: string, misread: OptionMistake['misread']): OptionMistake => ({
  cause: { id, inputs: [], values: {} },
  misread,
});

function retyped(id: string, typeOf: (option: 'call' | 'put') => 'call' | 'put'): OptionMistake {
  return named(id, (batch) => ({
    ...batch,
    contracts: batch.contracts.map((contract) => ({
      ...contract,
      option: typeOf(contract.option),
    })),
  }));
}

export const CONVENTION_MISTAKES: readonly OptionMistake[] = [
  retyped('calls-and-puts-swapped', (option) => (option === 'call' ? 'put' : 'call')),
  retyped('puts-as-calls', () => 'call'),
  retyped('calls-as-puts', () => 'put'),
  named('discounted-at-carry', (batch) =>
    carried(batch, {}, 0, -batch.market.dividend * batch.market.expiry),
  ),
  named('annual-compounding', (batch) => {
    const { rate, dividend, expiry } = batch.market;
    const [inRate, inDividend] = [rate, dividend].map(
      (yearly) => (Math.log1p(yearly) - yearly) * expiry,
    );
    return carried(batch, {}, inRate - inDividend, inRate);
  }),
];

export function rivalConventions({
  conventions = [],
}: Model): (OptionMistake & Required<Pick<Convention, 'read'>>)[] {
  return conventions.flatMap(({ id, args, read }) =>
    read
      ? {
          cause: { id: 'convention', inputs: Object.keys(args), form: id, values: {} },
          read,
          misread: (batch: OptionBatch) => ({
            ...batch,
            params: { ...batch.params, ...read(batch.params as Case) },
          }),
        }
      : [],
  );
}

/** Every way to get one of these inputs wrong, or to swap two. */
export function* inputMistakes(
  uses: readonly InputUse[],
  batch: OptionBatch,
  { whole }: Space,
  fitter: Fitter<OptionMistake>,
): Generator<OptionMistake> {
  const isLevel = ({ input }: InputUse): boolean =>
    ['spot', 'forward', 'strike', 'price'].includes(input);
  const scalars = uses.filter((use) => !isLevel(use));
  for (const [id, change] of Object.entries(PLAIN_CHANGES)) {
    yield* scalars.map((use) => mistakeWith(use, id, change));
  }
  const entire = scalars.filter(({ form, input }) => form === undefined && input !== 'carry');
  yield* entire.flatMap((use, i) => entire.slice(i + 1).map((other) => swapped(use, other)));
  for (const use of uses) {
    const range = whole.ranges[use.input === 'spot' ? 'forward' : use.input];
    yield* asIfMistakes(use, batch, range === undefined ? undefined : endsOf(range), fitter);
  }
}
