/** Mistakes with an input, each as the options for which the wrong answers would be the right ones. */
import { wholeDays } from '../../core/days.js';
import type { Interval } from '../../core/model.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import type { Cause } from '../examiner/assessment.js';
import type { Fitter, Mistake } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import { valueAt } from '../regime.js';
import type { Market, Sheet } from './sheet.js';

/** Undiscounted prices out of the money, by strike. */
export type Prices = (strikes: readonly number[]) => readonly number[];

/** Another way to price than the right one. Mistakes that share a `price` pool their settings. */
export interface WrongMethod<Settings = object> {
  readonly settings: Partial<Settings>;
  price(sheet: Sheet, settings: Partial<Settings>, exact: Prices): readonly number[];
}

export interface SheetMistake extends Mistake {
  /** The options that the code values in place of those asked; the same object if they are those. */
  misread?(sheet: Sheet, before?: { readonly sheet: Sheet; readonly input: string }): Sheet;
  readonly method?: WrongMethod;
  /** What it then does to its answers. */
  garble?(values: readonly number[], sheet: Sheet): readonly number[];
}

type Change = (value: number) => number;

/** A place where an input is used. */
export interface Use extends Pick<Cause, 'form'> {
  readonly input: string;
  /** One value, or one for each option. */
  valuesIn(sheet: Sheet): readonly number[];
  changed(change: Change): Pick<SheetMistake, 'misread' | 'garble'>;
}

function sheetUse(
  input: string,
  form: string | undefined,
  valueIn: (sheet: Sheet) => number,
  withValue: (sheet: Sheet, value: number) => Sheet,
): Use {
  return {
    ...{ input, ...(form && { form }), valuesIn: (sheet) => [valueIn(sheet)] },
    changed: (change) => ({
      misread(sheet) {
        const value = change(valueIn(sheet));
        return value === valueIn(sheet) ? sheet : withValue(sheet, value);
      },
    }),
  };
}

/** `growth` and `decay` are what the forward's and the discount factor's exponents gain. */
function carried(sheet: Sheet, fields: Partial<Market>, growth: number, decay: number): Sheet {
  const { forward, discount } = sheet.market;
  const moved = { forward: forward * Math.exp(growth), discount: discount * Math.exp(-decay) };
  return { ...sheet, market: { ...sheet.market, ...moved, ...fields } };
}

const carryOf = ({ market }: Sheet): number => market.rate - market.dividend;

function rateUse(
  input: string,
  form: string | undefined,
  of: (sheet: Sheet) => number,
  inDrift: number,
  inDiscount: number,
): Use {
  return sheetUse(input, form, of, (sheet, value) => {
    const move = (value - of(sheet)) * sheet.market.expiry;
    const fields = form === undefined && input in sheet.market ? { [input]: value } : {};
    return carried(sheet, fields, inDrift * move, inDiscount * move);
  });
}

function expiryUse(
  form: string | undefined,
  inVol: boolean,
  inDrift: number,
  inDiscount: number,
): Use {
  return sheetUse(
    'expiry',
    form,
    ({ market }) => market.expiry,
    (sheet, expiry) => {
      const move = expiry - sheet.market.expiry;
      return carried(
        sheet,
        inVol ? { expiry } : {},
        inDrift * move * carryOf(sheet),
        inDiscount * move * sheet.market.rate,
      );
    },
  );
}

function levelUse(input: 'spot' | 'forward'): Use {
  return sheetUse(
    input,
    undefined,
    ({ market }) => market[input],
    (sheet, value) => {
      const { spot, forward } = sheet.market;
      const growth = spot === 0 ? 1 : forward / spot;
      const level =
        input === 'spot' ? { spot: value, forward: value * growth } : { forward: value };
      return { ...sheet, market: { ...sheet.market, ...level } };
    },
  );
}

export function contractUse(input: 'strike' | 'price'): Use {
  return {
    input,
    valuesIn: ({ contracts }) => contracts.map((contract) => Number(contract[input])),
    changed: (change) => ({
      misread(sheet) {
        const contracts = sheet.contracts.map((contract) => ({
          ...contract,
          [input]: change(Number(contract[input])),
        }));
        return contracts.every((contract, i) => contract[input] === sheet.contracts[i][input])
          ? sheet
          : { ...sheet, contracts };
      },
    }),
  };
}

export function parameterUse(name: string): Use {
  return sheetUse(
    name,
    undefined,
    ({ params }) => Number(params[name]),
    (sheet, value) => ({
      ...sheet,
      params: { ...sheet.params, [name]: value },
    }),
  );
}

const rateOf = ({ market }: Sheet): number => market.rate;

export const CARRY_USES: readonly Use[] = [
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

export const OPTION_USES: readonly Use[] = [
  expiryUse(undefined, true, 1, 1),
  levelUse('forward'),
  contractUse('strike'),
];

/** The changes that take no number. The last two are a variance taken for a vol, and the reverse. */
export const PLAIN_CHANGES: Readonly<Record<string, Change>> = {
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

function mistakeWith(use: Use, id: string, change: Change, values = {}): SheetMistake {
  return {
    cause: { id, inputs: [use.input], ...(use.form && { form: use.form }), values },
    ...use.changed(change),
  };
}

function fitted(use: Use, kind: FittedKind): (value: number) => SheetMistake {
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
  use: Use,
  sheet: Sheet,
  range: Interval | undefined,
  fitter: Fitter<SheetMistake>,
  kinds = Object.keys(FITTED_CHANGES) as FittedKind[],
): Generator<SheetMistake> {
  const values = use.valuesIn(sheet);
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
    const value =
      low === high ? derived : kind === 'fixed' ? undefined : fitter.solve(mistakeAt, guesses);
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

function swapped(a: Use, b: Use): SheetMistake {
  return {
    cause: { id: 'swapped', inputs: [a.input, b.input], values: {} },
    misread(sheet) {
      const [[first], [second]] = [a.valuesIn(sheet), b.valuesIn(sheet)];
      const half = a.changed(() => second).misread?.(sheet) ?? sheet;
      return b.changed(() => first).misread?.(half) ?? half;
    },
  };
}

const named = (id: string, misread: SheetMistake['misread']): SheetMistake => ({
  cause: { id, inputs: [], values: {} },
  misread,
});

function retyped(id: string, typeOf: (option: 'call' | 'put') => 'call' | 'put'): SheetMistake {
  return named(id, (sheet) => ({
    ...sheet,
    contracts: sheet.contracts.map((contract) => ({
      ...contract,
      option: typeOf(contract.option),
    })),
  }));
}

export const CONVENTION_MISTAKES: readonly SheetMistake[] = [
  retyped('calls-and-puts-swapped', (option) => (option === 'call' ? 'put' : 'call')),
  retyped('puts-as-calls', () => 'call'),
  retyped('calls-as-puts', () => 'put'),
  named('discounted-at-carry', (sheet) =>
    carried(sheet, {}, 0, -sheet.market.dividend * sheet.market.expiry),
  ),
  named('annual-compounding', (sheet) => {
    const { rate, dividend, expiry } = sheet.market;
    const [inRate, inDividend] = [rate, dividend].map(
      (yearly) => (Math.log1p(yearly) - yearly) * expiry,
    );
    return carried(sheet, {}, inRate - inDividend, inRate);
  }),
];

/** Every way to get one of these inputs wrong, or to swap two. */
export function* inputMistakes(
  uses: readonly Use[],
  sheet: Sheet,
  { whole }: Space,
  fitter: Fitter<SheetMistake>,
): Generator<SheetMistake> {
  const isLevel = ({ input }: Use): boolean =>
    ['spot', 'forward', 'strike', 'price'].includes(input);
  const scalars = uses.filter((use) => !isLevel(use));
  for (const [id, change] of Object.entries(PLAIN_CHANGES)) {
    yield* scalars.map((use) => mistakeWith(use, id, change));
  }
  const entire = scalars.filter(({ form, input }) => form === undefined && input !== 'carry');
  yield* entire.flatMap((use, i) => entire.slice(i + 1).map((other) => swapped(use, other)));
  for (const use of uses) {
    const range = whole.ranges[use.input === 'spot' ? 'forward' : use.input];
    yield* asIfMistakes(use, sheet, range === undefined ? undefined : endsOf(range), fitter);
  }
}
