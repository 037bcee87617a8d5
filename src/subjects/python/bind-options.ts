/** Binds a Python pricer or solver by names, and works out what it cannot be asked. */
import { getModel } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import { bind, type Binding } from './bind.js';
import type { Offer } from './match-inputs.js';
import { requireComplete } from './require-complete.js';
import type { Signature } from './signature.js';
import * as inputs from './vocabulary.js';

export interface OptionsBinding extends Binding {
  /** Parameters that it lacks and that code often leaves out. Their values are still to be found. */
  readonly implicit: readonly string[];
}

function offerTo({ target }: Declaration): Offer {
  const required = target.model ? getModel(target.model).required : [];
  const parameters = inputs.parameterInputs(target);
  const { STRIKE, EXPIRY, PRICE, SPOT, FORWARD, RATE, DIVIDEND, CARRY, DISCOUNT } = inputs;
  return {
    needed: [
      ...[STRIKE, EXPIRY, ...(target.model ? [] : [PRICE])],
      ...parameters.filter(({ id }) => required.includes(id)),
    ],
    optional: [
      ...[FORWARD, SPOT, RATE, DIVIDEND, CARRY, DISCOUNT, inputs.OPTION],
      ...[inputs.SEED, inputs.GENERATOR, inputs.SHIFT, inputs.TODAY],
      ...inputs.absentInputs(target),
      ...parameters.filter(({ id }) => !required.includes(id)),
    ],
    variables: [],
    prefix: target.model,
  };
}

/** The value that the code stands for: that of a global which it reads, or else zero. */
function unreached({ signature }: Binding, input: inputs.Input): number {
  const names = Object.keys(signature.globals);
  const name = names.find((each) => inputs.matchName(each, input)?.strength === 'sure');
  return name === undefined ? 0 : signature.globals[name];
}

function heldRates(binding: Binding, { returns, target }: Declaration): Record<string, number> {
  const { taken } = binding;
  const hasRate = taken.has('rate') || taken.has('discount');
  const needsDiscount = returns === 'price' || target.role === 'solver';
  const onForward = taken.has('forward');
  const holdsRate = !hasRate && (needsDiscount || !onForward);
  const holdsDividend = !taken.has('dividend') && !taken.has('carry') && (!onForward || holdsRate);
  return {
    ...(holdsRate && { rate: unreached(binding, inputs.RATE) }),
    ...(holdsDividend && { dividend: unreached(binding, inputs.DIVIDEND) }),
  };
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
  const { taken } = binding;
  const parameters = target.model ? getModel(target.model).parameters : {};
  const { rate, dividend, ...others } = binding.held;
  const heldParams = Object.entries(others).filter(
    ([name]) => name !== 'seed' && name !== 'option',
  );
  const fixed = heldParams.find(([name]) => !(name in parameters));
  if (fixed) throw new Unusable(`--arg cannot fix the ${fixed[0]}, which each case sets`);

  const missing = offer.needed.filter(({ id }) => !taken.has(id) && !(id in binding.held));
  const implicit = missing.filter(({ id }) => parameters[id]?.implicit).map(({ id }) => id);
  const hasLevel = taken.has('spot') || taken.has('forward');
  const level = { ...inputs.SPOT, meaning: 'the spot or the forward' };
  requireComplete(binding, [
    ...missing.filter(({ id }) => !implicit.includes(id)),
    ...(hasLevel ? [] : [level]),
  ]);
  const [lost] = [...implicit, ...heldParams.map(([name]) => name)];
  if (lost && target.role === 'formula') {
    const advice = `--as ${target.model} can hold it fixed`;
    throw new Unusable(`it takes no ${lost}, which the claims of ${target.id} vary; ${advice}`);
  }
  const held = {
    ...stated.coverage.held,
    ...heldRates(binding, stated),
    ...(rate !== undefined && { rate }),
    ...(dividend !== undefined && { dividend }),
    ...Object.fromEntries(heldParams),
  };
  return { ...binding, held, implicit };
}
