/** How a Python function is called, once that is settled. Plain data. */
import type { VolQuote } from '../../core/calibrator.js';
import type { AnyParams } from '../../core/model.js';
import { quotingOf } from '../../core/quoting.js';
import { inputOf, type Code, type Question, type Returned } from '../code.js';
import type { Declaration } from '../declaration.js';
import { functionCode, type Occasion } from '../function-code.js';
import type { Exchange } from '../process/line.js';
import { renameFitted, type FitNames } from './fitted-names.js';
import { variableOf } from './signature.js';

export interface Plan {
  /** A Python expression over the inputs. */
  readonly call: string;
  /** `own`: smilecheck's form, with two dicts. `each`: a call per strike. `all`: one for all. */
  readonly form: 'own' | 'each' | 'all';
  /** Optional parameters of the model that it has no argument for. */
  readonly lacks?: readonly string[];
  /** Optional parameters that it has arguments for, with their values when a case has none. */
  readonly fallbacks?: Readonly<Record<string, unknown>>;
  /** Calibrators: fields of a quote that it takes as one number. */
  readonly single?: readonly ('forward' | 'expiry')[];
  readonly fitNames?: FitNames;
}

type Inputs = Readonly<Record<string, unknown>>;

const withVariables = (params: Inputs): Inputs =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [variableOf(name), value]));

function optionInputs(plan: Plan, { params, request, prices, seed = 1 }: Question): Inputs[] {
  const { strikes, ...market } = request;
  const carry = market.rate - market.dividend;
  const shared = { ...withVariables({ ...plan.fallbacks, ...params }), ...market, carry };
  if (plan.form === 'all') return [{ ...shared, strikes, prices, seed }];
  return strikes.map((strike, i) => ({ ...shared, strike, price: prices?.[i], seed: seed + i }));
}

/** Rates are zero, so the spot is the forward and a price needs no discounting. */
function fitInputs({ target }: Declaration, quotes: readonly VolQuote[], held: AnyParams): Inputs {
  const column = (field: keyof VolQuote): number[] => quotes.map((quote) => quote[field]);
  const { price } = quotingOf(target.volType);
  const [{ forward, expiry }] = quotes;
  return {
    ...{ ...withVariables(held), held, quotes, forward, expiry, spot: forward, seed: 1 },
    ...{ rate: 0, dividend: 0, carry: 0, discount: 1, option: 'call' },
    ...{ forwards: column('forward'), strikes: column('strike') },
    ...{ expiries: column('expiry'), vols: column('vol') },
    prices: quotes.map(
      (it) => Math.max(it.forward - it.strike, 0) + price(it.forward, it.strike, it.expiry, it.vol),
    ),
  };
}

export function pythonCode(exchange: Exchange, plan: Plan, declaration: Declaration): Code {
  const { call, form, lacks = [], single = [], fitNames } = plan;
  const evaluate = (inputs: readonly Inputs[], occasion: Occasion, count?: number): Returned[] => {
    const wanted = { field: 'results', count: count ?? inputs.length };
    const { results, error } = exchange({ call, inputs, count }, { ...wanted, ...occasion });
    return (results as Returned[] | undefined) ?? Array(wanted.count).fill({ reason: error });
  };
  if (form === 'own')
    return functionCode(
      (calls, occasion) =>
        evaluate(
          calls.map(({ args, seed = 1 }) => ({ args, seed })),
          occasion,
        ),
      declaration,
    );
  return {
    options(question) {
      const { params, request, extraSeconds } = question;
      const lacking = lacks.find((name) => params[name]);
      if (lacking) return request.strikes.map(() => ({ reason: `it takes no ${lacking}` }));
      const occasion = { input: inputOf(declaration, question), extraSeconds };
      const count = form === 'all' ? request.strikes.length : undefined;
      return evaluate(optionInputs(plan, question), occasion, count);
    },
    fit(quotes, held) {
      const varied = single.find((field) => quotes.some((it) => it[field] !== quotes[0][field]));
      if (varied) return { reason: `it takes one ${varied}, and the quotes have several` };
      const lacking = declaration.mustHold.find((name) => held[name] === undefined);
      if (lacking) return { reason: `it does not fit ${lacking}, which must be held` };
      const occasion = { input: { quotes, held }, isFit: true };
      const [returned] = evaluate([fitInputs(declaration, quotes, held)], occasion);
      if ('reason' in returned || !fitNames) return returned;
      return { value: renameFitted(returned.value, declaration.target, fitNames, held) };
    },
  };
}
