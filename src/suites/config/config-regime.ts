/** A regime from the config, refused unless every case in it is a valid input. */
import { invalid } from '../../core/errors.js';
import { getModel } from '../../core/models.js';
import { requirePositive } from '../../core/validate.js';
import { completeCase, intervalsOf, type Case, type Regime } from '../../properties/regime.js';
import type { RegimeConfig } from './config-types.js';

function requireFields({ model, ranges }: Regime): void {
  const { required, optional } = getModel(model);
  const sabrOnly = model === 'sabr' ? ['localVol'] : [];
  const known = [...required, ...optional, ...sabrOnly, 'forward', 'expiry', 'deviations'];
  for (const name of Object.keys(ranges)) {
    if (known.includes(name)) continue;
    throw invalid(`ranges.${name}`, ranges[name], `is not one of ${known.join(', ')}`);
  }
  if ('alpha' in ranges && 'localVol' in ranges) {
    throw invalid('ranges.localVol', ranges.localVol, 'cannot be combined with alpha');
  }
  for (const name of required) {
    if (name in ranges || (name === 'alpha' && 'localVol' in ranges)) continue;
    throw invalid(`ranges.${name}`, undefined, `a ${model} regime needs ${required.join(', ')}`);
  }
}

function corner({ ranges }: Regime, end: 'min' | 'max'): Case {
  const ends = Object.entries(ranges).map(([name, range]) => {
    return [name, typeof range === 'number' ? range : range[end]];
  });
  return completeCase(Object.fromEntries(ends));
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
    for (const name of ['forward', 'expiry', 'localVol']) {
      if (name in point) requirePositive(name, point[name]);
    }
    getModel(regime.model).validate(point);
  }
  return regime;
}
