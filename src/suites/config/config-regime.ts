/** A regime from the config, refused unless every case in it is a valid input. */
import { invalid } from '../../core/errors.js';
import { getModel } from '../../models/index.js';
import { checkRequest } from '../../core/smile-request.js';
import { requirePositive } from '../../core/validate.js';
import { completeCase, intervalsOf, type Case, type Regime } from '../../properties/regime.js';
import type { RegimeConfig } from './config-types.js';

function requireFields({ model, ranges }: Regime): void {
  const { required, optional, standIns = [] } = getModel(model);
  const option = ['forward', 'shift', 'expiry', 'deviations'];
  const known = [...required, ...optional, ...standIns.map(({ name }) => name), ...option];
  for (const name of Object.keys(ranges)) {
    if (known.includes(name)) continue;
    throw invalid(`ranges.${name}`, ranges[name], `is not one of ${known.join(', ')}`);
  }
  const given = standIns.filter(({ name }) => name in ranges);
  for (const { name, replaces } of given) {
    if (!(replaces in ranges)) continue;
    throw invalid(`ranges.${name}`, ranges[name], `cannot be combined with ${replaces}`);
  }
  for (const name of required) {
    if (name in ranges || given.some(({ replaces }) => replaces === name)) continue;
    throw invalid(`ranges.${name}`, undefined, `a ${model} regime needs ${required.join(', ')}`);
  }
}

function corner({ model, ranges }: Regime, end: 'min' | 'max'): Case {
  const ends = Object.entries(ranges).map(([name, range]) => {
    return [name, typeof range === 'number' ? range : range[end]];
  });
  return completeCase(model, Object.fromEntries(ends));
}

export function regimeOf(config: RegimeConfig): Regime {
  const regime = { ...config, title: config.title ?? config.id };
  requireFields(regime);
  for (const [name, interval] of intervalsOf(regime)) {
    const refuse = (rule: string): Error => invalid(`ranges.${name}`, interval, rule);
    if (interval.min > interval.max) throw refuse('min must not exceed max');
    if (interval.scale === 'log' && interval.min <= 0)
      throw refuse('a log scale needs min above 0');
  }
  for (const point of [corner(regime, 'min'), corner(regime, 'max')]) {
    const { standIns = [], quoting, validate } = getModel(regime.model);
    const { forward, shift, expiry = 1 } = point;
    checkRequest({ forward, shift, expiry, strikes: [] }, quoting.floor);
    for (const { name } of standIns) if (name in point) requirePositive(name, point[name]);
    validate(point);
  }
  return regime;
}
