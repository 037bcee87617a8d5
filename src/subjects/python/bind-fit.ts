/** Binds a Python calibrator by names. */
import { getModel } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { ModelTarget } from '../target.js';
import { bind, type Binding } from './bind.js';
import type { Offer } from './match-inputs.js';
import { arrayOf, bindingNotes, boundCall, leafOf, scalarOf, wantsArray } from './call-values.js';
import type { Pairing } from './match-names.js';
import { spellingsOf } from './option-spelling.js';
import type { Plan } from './plan.js';
import { requireComplete } from './require-complete.js';
import type { Expression, Signature } from './signature.js';
import * as inputs from './vocabulary.js';

/** The `--arg` that gives the order of the parameters in a sequence that is returned. */
export const RETURN_ARG = 'return';

const QUOTES: inputs.Input = { id: 'quotes', meaning: 'the quotes' };
const HELD: inputs.Input = { id: 'held', meaning: 'the parameters held' };

const COLUMNS: Readonly<Record<string, string>> = {
  ...{ strike: 'strikes', vol: 'vols', price: 'prices' },
  ...{ expiry: 'expiries', forward: 'forwards' },
};

function offerTo(target: ModelTarget): Offer {
  const { STRIKE, EXPIRY, VOL, PRICE, SPOT, FORWARD, RATE, DIVIDEND, DISCOUNT } = inputs;
  const { required } = getModel(target.model);
  // Under any other name, such as rho_init, a parameter is a first guess.
  const known = inputs.parameterInputs(target).filter(({ id }) => required.includes(id));
  return {
    needed: [STRIKE, EXPIRY],
    optional: [
      ...[QUOTES, HELD, VOL, PRICE, FORWARD, SPOT, RATE, DIVIDEND, DISCOUNT],
      ...[inputs.OPTION, inputs.SHIFT, ...inputs.absentInputs(target)],
      ...known.filter(({ id }) => getModel(target.model).parameters[id].usuallyHeld),
    ],
    variables: [...Object.values(COLUMNS), ...required],
    prefix: target.model,
  };
}

function requireQuotes(binding: Binding): void {
  const { STRIKE, EXPIRY, VOL, FORWARD } = inputs;
  const takes = (...ids: string[]): boolean =>
    [...ids, ...ids.map((id) => COLUMNS[id]), QUOTES.id].some((id) => binding.taken.has(id));
  const missing = [
    ...[STRIKE, EXPIRY].filter(({ id }) => !takes(id)),
    ...(takes('vol', 'price') ? [] : [VOL]),
    ...(takes('forward', 'spot') ? [] : [FORWARD]),
  ];
  requireComplete(binding, missing);
}

function orderOf(text: string | undefined, required: readonly string[]): string[] | undefined {
  const order = text?.split(',').map((name) => name.trim());
  const unknown = order?.find((name) => name !== '_' && !required.includes(name));
  if (unknown === undefined) return order?.map((name) => (name === '_' ? '' : name));
  throw new Unusable(
    `--arg ${RETURN_ARG}: ${unknown} is not one of ${required.join(', ')}, or _ to skip an entry`,
  );
}

export function bindFit(
  signature: Signature,
  stated: Declaration,
  allArgs: ReadonlyMap<string, string>,
  globals: readonly string[],
): { readonly plan: Plan; readonly declaration: Declaration } {
  const target = stated.target as ModelTarget;
  const { required } = getModel(target.model);
  const args = new Map([...allArgs].filter(([name]) => name !== RETURN_ARG));
  const binding = bind(signature, offerTo(target), args, globals);
  requireQuotes(binding);
  const builtIn = Object.fromEntries(
    Object.entries(binding.held).filter(([name]) => required.includes(name)),
  );

  const single = new Set<'forward' | 'expiry'>();
  const valueOf = (pairing: Pairing): Expression => {
    const { id } = pairing.input;
    const { isPerQuote } = leafOf(binding, pairing);
    const isArray = !isPerQuote && wantsArray(binding, pairing);
    if (id === 'option') {
      const { text, maker } = spellingsOf(leafOf(binding, pairing), signature)[0].call;
      return isArray
        ? arrayOf(binding, pairing, text, `[${maker}] * len(quotes)`)
        : { text, maker };
    }
    if (isPerQuote) return scalarOf(pairing);
    const isShared = id === 'expiry' || id === 'forward' || id === 'spot';
    if (isShared && !isArray) single.add(id === 'expiry' ? id : 'forward');
    else if (id in COLUMNS || isShared)
      return arrayOf(binding, pairing, COLUMNS[id] ?? COLUMNS.forward);
    else if (isArray && ['rate', 'dividend', 'discount'].includes(id)) {
      return arrayOf(binding, pairing, id, `[${id}] * len(quotes)`);
    }
    return scalarOf(pairing);
  };
  const call = boundCall(binding, valueOf);
  const mustHold = required.filter((name) => binding.taken.has(name));
  const order = orderOf(allArgs.get(RETURN_ARG), required);
  const fitNames = { order, builtIn, returned: signature.returned, unpacked: signature.unpacked };
  const chosen = required.find((name) => getModel(target.model).parameters[name].usuallyHeld);
  const inCalls = binding.taken.has('price')
    ? ['its prices are those of calls, at zero rates']
    : [];
  return {
    plan: { call: call.maker, form: 'all', single: [...single], fitNames },
    declaration: {
      ...{ ...stated, mustHold, notes: [...bindingNotes(binding, call), ...inCalls] },
      canHold: binding.taken.has(HELD.id) ? required : mustHold,
      fitAdvice: `; give the order of a sequence with --arg ${RETURN_ARG}=${required.join(',')}${chosen ? `, and a ${chosen} that is written into it with --arg ${chosen}=VALUE` : ''}`,
      fitsOneExpiry: single.has('expiry'),
    },
  };
}
