/** Binds a pricer or a solver by names, and works out what it cannot be asked. */
import { getModel } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import { candidatesOf, NeedsValues, requireComplete } from './advice.js';
import { bind, type Binding } from './bind.js';
import { fixedIn, heldRates } from './held-rates.js';
import type { Offer } from './match-inputs.js';
import { doubtOverUnits } from './other-units.js';
import type { Signature } from './signature.js';
import * as inputs from './vocabulary.js';

export interface OptionsBinding extends Binding {
  /** Parameters that it lacks and that code often leaves out. Their values are still to be found. */
  readonly implicit: readonly string[];
  /** It can be judged only if it returns a grid of strikes. */
  readonly lacksStrike: boolean;
  readonly takesRealPart?: boolean;
}

function offerTo({ target, givesPaths }: Declaration): Offer {
  const required = target.model ? getModel(target.model).required : [];
  const parameters = inputs.parameterInputs(target);
  const { STRIKE, EXPIRY, PRICE, SPOT, FORWARD, RATE, DIVIDEND, CARRY, DISCOUNT } = inputs;
  return {
    needed: [
      ...[...(givesPaths ? [] : [STRIKE]), EXPIRY, ...(target.model ? [] : [PRICE])],
      ...parameters.filter(({ id }) => required.includes(id)),
    ],
    optional: [
      ...[FORWARD, SPOT, RATE, DIVIDEND, CARRY, DISCOUNT, inputs.OPTION],
      ...[inputs.SEED, inputs.GENERATOR, inputs.SHIFT, inputs.TODAY],
      ...inputs.absentInputs(target),
      ...parameters.filter(({ id }) => !required.includes(id)),
      ...(givesPaths ? [STRIKE] : []),
    ],
    variables: [],
    prefix: target.model,
  };
}

function ratesLacking(
  { taken }: Binding,
  { returns, target }: Declaration,
): { rate: boolean; dividend: boolean } {
  const hasRate = taken.has('rate') || taken.has('discount');
  const needsDiscount = returns === 'price' || target.role === 'solver';
  const onForward = taken.has('forward');
  const rate = !hasRate && (needsDiscount || !onForward);
  return { rate, dividend: !taken.has('dividend') && !taken.has('carry') && (!onForward || rate) };
}

export function bindOptions(
  signature: Signature,
  stated: Declaration,
  args: ReadonlyMap<string, string>,
  globals: readonly string[],
): OptionsBinding {
  const { target } = stated;
  const offer = offerTo(stated);
  const binding = bind(signature, offer, args, globals);
  const doubt = doubtOverUnits(binding, args);
  if (doubt) throw new NeedsValues(doubt);
  const { taken } = binding;
  const parameters = target.model ? getModel(target.model).parameters : {};
  const byArg = Object.entries(binding.held).filter(
    ([name]) => !['seed', 'option', 'rate', 'dividend'].includes(name),
  );
  const fixed = byArg.find(([name]) => !(name in parameters));
  if (fixed) throw new Unusable(`--arg cannot fix the ${fixed[0]}, which each case sets`);

  const level = { ...inputs.FORWARD, meaning: 'the spot or the forward' };
  const lacking = [
    ...offer.needed.filter(({ id }) => !taken.has(id) && !(id in binding.held)),
    ...(taken.has('spot') || taken.has('forward') ? [] : [level]),
  ];
  const byRange = lacking.flatMap(({ id }): [string, number][] => {
    const value = fixedIn(stated, id);
    return value === undefined ? [] : [[id, value]];
  });
  const heldInputs = Object.fromEntries([...byArg, ...byRange]);
  const open = lacking.filter(({ id }) => !(id in heldInputs));
  const implicit = open.filter(({ id }) => parameters[id]?.implicit).map(({ id }) => id);
  const missing = open
    .filter(({ id }) => !implicit.includes(id))
    .map((input) =>
      input === level ? { ...level, id: stated.returns === 'price' ? 'spot' : 'forward' } : input,
    );
  const lacksStrike =
    target.role === 'pricer' &&
    missing.length === 1 &&
    missing[0] === inputs.STRIKE &&
    !candidatesOf(binding, stated).some(({ isRequired }) => isRequired);
  requireComplete(binding, lacksStrike ? [] : missing, stated);
  const [lost] = [...implicit, ...Object.keys(heldInputs)];
  if (lost && target.role === 'formula') {
    const advice = `--as ${target.model} can hold it fixed`;
    throw new Unusable(`it takes no ${lost}, which the claims of ${target.id} vary; ${advice}`);
  }
  const held = {
    ...stated.coverage.held,
    ...heldRates(binding, stated, ratesLacking(binding, stated)),
    // Its own spot is the forward only while there is no carry.
    ...('forward' in heldInputs && { rate: 0, dividend: 0 }),
    ...heldInputs,
  };
  return { ...binding, held, implicit, lacksStrike };
}
