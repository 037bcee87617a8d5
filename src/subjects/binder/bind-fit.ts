/** Binds a calibrator by names. */
import { getModel } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { ModelTarget } from '../target.js';
import { bind, type Binding } from './bind.js';
import type { Offer } from './match-inputs.js';
import {
  arrayOf,
  bindingNotes,
  boundCall,
  inputNamed,
  leafOf,
  scalarOf,
  wantsArray,
} from './call-values.js';
import type { Pairing } from './match-names.js';
import { spellingsOf } from './option-spelling.js';
import type { Plan } from './plan.js';
import { requireComplete } from './advice.js';
import { RETURN_ARG } from './given-args.js';
import { fixedIn, heldRates } from './held-rates.js';
import type { Expression } from './argument.js';
import type { Signature } from './signature.js';
import * as inputs from './vocabulary.js';

const { COLUMNS } = inputs;

const QUOTES: inputs.Input = { id: 'quotes', meaning: 'the quotes' };
const HELD: inputs.Input = { id: 'held', meaning: 'the parameters held' };

function offerTo(target: ModelTarget): Offer {
  const { STRIKE, EXPIRY, VOL, PRICE, SPOT, FORWARD, RATE, DIVIDEND, DISCOUNT } = inputs;
  const { required } = getModel(target.model);
  // Under any other name, such as rho_init, a parameter is a first guess.
  const known = inputs.parameterInputs(target).filter(({ id }) => required.includes(id));
  return {
    needed: [STRIKE, EXPIRY],
    optional: [
      ...[QUOTES, HELD, VOL, PRICE, FORWARD, SPOT, RATE, DIVIDEND, inputs.CARRY, DISCOUNT],
      ...[inputs.OPTION, inputs.SHIFT, ...inputs.absentInputs(target)],
      ...known.filter(({ id }) => getModel(target.model).parameters[id].usuallyHeld),
    ],
    variables: [...Object.values(COLUMNS), ...required],
    prefix: target.model,
  };
}

function requireQuotes(binding: Binding, stated: Declaration): void {
  const { STRIKE, EXPIRY, VOL, FORWARD } = inputs;
  const takes = (...ids: string[]): boolean =>
    [...ids, QUOTES.id].some((id) => binding.taken.has(id));
  const missing = [
    ...[STRIKE, EXPIRY].filter(({ id }) => !takes(id) && fixedIn(stated, id) === undefined),
    ...(takes('vol', 'price') ? [] : [VOL]),
    ...(takes('forward', 'spot') ? [] : [FORWARD]),
  ];
  requireComplete(binding, missing, stated);
}

/** `shared` are the fields of a quote that it takes as one number. */
function ratesLacking(
  { taken }: Binding,
  shared: ReadonlySet<string>,
): { rate: boolean; dividend: boolean } {
  const knowsEach = (id: string): boolean =>
    taken.has(id) && (!shared.has(id) || shared.has('expiry'));
  const knowsRate = taken.has('rate') || knowsEach('discount');
  if (taken.has(QUOTES.id) || knowsEach('forward')) {
    const needsRate = taken.has('price') || taken.has('discount');
    const rate = needsRate && !knowsRate;
    // Given a spot as well, it may work its own forward out.
    return taken.has('spot') && !taken.has('dividend')
      ? { rate: !knowsRate, dividend: true }
      : { rate, dividend: false };
  }
  if (taken.has('forward')) return { rate: true, dividend: true };
  return { rate: !knowsRate, dividend: !taken.has('dividend') && !taken.has('carry') };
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
  requireQuotes(binding, stated);
  const builtIn = Object.fromEntries(
    required.flatMap((name) => {
      const value =
        binding.held[name] ?? (binding.taken.has(name) ? undefined : fixedIn(stated, name));
      return value === undefined ? [] : [[name, value]];
    }),
  );

  // An expression such as `expiry * 365` is of one number, unless it is a field of each quote.
  const inExpressions = [...binding.given].flatMap(([name, { inputs: mentioned }]) =>
    binding.leaves.some((leaf) => leaf.name === name && leaf.isPerQuote) ? [] : mentioned,
  );
  const shared = new Set([
    ...inExpressions,
    ...(binding.taken.has('expiry') || binding.taken.has(QUOTES.id) ? [] : ['expiry']),
  ]);
  const { syntax } = signature;
  const valueOf = (pairing: Pairing): Expression => {
    const { id } = pairing.input;
    const { isPerQuote } = leafOf(binding, pairing);
    const isArray = !isPerQuote && wantsArray(binding, pairing);
    const forEachQuote = ({ text, maker }: Expression): Expression =>
      arrayOf(binding, pairing, { text, maker: syntax.make.perQuote(maker) });
    if (id === 'option') {
      const [{ call }] = spellingsOf(leafOf(binding, pairing), signature);
      return isArray ? forEachQuote(call) : call;
    }
    if (isPerQuote) return scalarOf(syntax, pairing);
    if (!isArray && ['expiry', 'forward', 'discount'].includes(id)) shared.add(id);
    else if (id in COLUMNS) return arrayOf(binding, pairing, inputNamed(syntax, COLUMNS[id]));
    else if (isArray && ['spot', 'rate', 'dividend', 'carry'].includes(id)) {
      return forEachQuote(inputNamed(syntax, id));
    }
    return scalarOf(syntax, pairing);
  };
  const call = boundCall(binding, valueOf);
  const mustHold = required.filter((name) => binding.taken.has(name));
  const order = orderOf(allArgs.get(RETURN_ARG), required);
  const fitNames = { order, builtIn, returned: signature.returned, unpacked: signature.unpacked };
  const chosen = required.find((name) => getModel(target.model).parameters[name].usuallyHeld);
  const inCalls = binding.taken.has('price') ? ['its prices are present values of calls'] : [];
  const single = (['forward', 'expiry'] as const).filter((id) => shared.has(id));
  const held = {
    ...stated.coverage.held,
    ...heldRates(binding, stated, ratesLacking(binding, shared)),
  };
  return {
    plan: { call: call.maker, form: 'all', single, fitNames },
    declaration: {
      ...{ ...stated, mustHold, notes: [...bindingNotes(binding, call), ...inCalls] },
      coverage: { ...stated.coverage, held },
      canHold: binding.taken.has(HELD.id) ? required : mustHold,
      fitAdvice: `; name a sequence's entries in your own order, as in --arg ${RETURN_ARG}=${required.join(',')}${chosen ? `, and a ${chosen} that is written into it with --arg ${chosen}=VALUE` : ''}`,
      fitsOneExpiry: shared.has('expiry'),
    },
  };
}
