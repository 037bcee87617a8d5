/** What most often makes a pricer fail under given conditions: where to look first. */
import type { Suspect } from '../../core/model.js';
import { getModel, type ModelName } from '../../models/index.js';
import type { Condition } from '../finding.js';

const COMMON: readonly Suspect[] = [
  { when: ['dividend above'], text: 'a drift or a discount factor that leaves out the dividend' },
  {
    when: ['rate above', 'rate below'],
    text: 'a drift, a discount factor or a floor that mishandles the rate',
  },
  {
    when: ['forward above', 'forward below'],
    text: 'a grid, a cut-off or a constant that is fixed in units of price',
  },
  { when: ['put above'], text: 'the parity that turns a call into a put' },
];

/** Beyond this many deviations a strike is a cause of its own, not just a place off the money. */
const FAR_DEVIATIONS = 3;

const FAR_STRIKES = 'a grid or a series whose range does not reach the strike';
const COARSE_STEPS = 'the bias of the time steps; halve them and see whether the error falls';

const EVERYWHERE =
  'a wrong term, or numerics too coarse for the tolerance (--bp). An approximation is checked with --as and its name, which "identify" finds; a simulation with a fixed seed must return its standard error';

interface Circumstances {
  /** Where the failure starts, if it needs a strike off the money. */
  readonly deviations: number;
  readonly isSimulated: boolean;
  /** Ordinary inputs fail too. */
  readonly isEverywhere?: boolean;
}

export function suspectOf(
  model: ModelName,
  conditions: readonly Condition[],
  { deviations, isSimulated, isEverywhere }: Circumstances,
): string | undefined {
  const traits = conditions.map(({ field, side }) => `${field} ${side}`);
  const among = (suspects: readonly Suspect[]): string | undefined =>
    traits.map((trait) => suspects.find(({ when }) => when.includes(trait))?.text).find(Boolean);
  if (isSimulated) return among(COMMON) ?? COARSE_STEPS;
  if (isEverywhere) return EVERYWHERE;
  return (
    among(COMMON) ??
    (Math.abs(deviations) > FAR_DEVIATIONS ? FAR_STRIKES : among(getModel(model).suspects ?? []))
  );
}
