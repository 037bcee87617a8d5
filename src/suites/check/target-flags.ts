/** What confines a check and sets its tolerance, from flags to settings and back. */
import { invalid } from '../../core/errors.js';
import type { Ranges } from '../../core/model.js';
import { checkRequest } from '../../core/smile-request.js';
import { getModel, type ModelName } from '../../models/index.js';
import { endsOf } from '../../core/ranges.js';
import { overlay } from '../../properties/box.js';
import { completeCase, type Case } from '../../properties/regime.js';
import type { ExamSettings } from '../../properties/roles/settings.js';
import { findRegime, type Catalog } from '../catalog.js';
import { parseRange } from '../parse-range.js';

/** Plain data, as it is stored. */
export interface TargetFlags {
  readonly regime?: string;
  /** Each `name=x`, `name=min:max` or `name=min:max:log`. */
  readonly range?: readonly string[];
  readonly variant?: boolean;
  readonly bp?: number;
  readonly priceTolerance?: number;
}

const OPTION_FIELDS = ['forward', 'expiry', 'deviations', 'rate', 'dividend'];

/** Undefined if none is set. */
export function pickTargetFlags({
  regime,
  range,
  variant,
  bp,
  priceTolerance,
}: TargetFlags): TargetFlags | undefined {
  const given = Object.entries({ regime, range, variant, bp, priceTolerance }).filter(
    ([, value]) => value !== undefined,
  );
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function targetFlagWords({
  regime,
  range = [],
  variant,
  bp,
  priceTolerance,
}: TargetFlags): string[] {
  const flags = [
    ['--regime', regime],
    ...range.map((text) => ['--range', text]),
    ['--bp', bp],
    ['--price-tolerance', priceTolerance],
  ];
  const words = flags.flatMap(([flag, value]) =>
    value === undefined ? [] : [`${flag}`, `${value}`],
  );
  return variant ? [...words, '--variant'] : words;
}

function requireValidEnds(model: ModelName, ranges: Ranges): void {
  const { ordinary, quoting, validate } = getModel(model);
  for (const end of ['min', 'max'] as const) {
    const ends = Object.entries(ranges).map(([name, range]) => [name, endsOf(range)[end]]);
    const point = completeCase(model, overlay(model, ordinary, Object.fromEntries(ends)) as Case);
    const { forward, shift, expiry } = point;
    checkRequest({ forward, shift, expiry, strikes: [] }, quoting.floor);
    validate(point);
  }
}

function checkedRanges(texts: readonly string[], model: ModelName | undefined): Ranges {
  const { parameters = {}, standIns = [] } = model ? getModel(model) : {};
  const own = model
    ? [...Object.keys(parameters), ...standIns.map(({ name }) => name), 'shift']
    : ['vol'];
  const known = [...own, ...OPTION_FIELDS];
  const entries = texts.map((text) => {
    const [name, range] = parseRange(text);
    const { min, max, scale } = endsOf(range);
    if (!known.includes(name))
      throw invalid('--range', text, `must name one of ${known.join(', ')}`);
    if (min > max) throw invalid('--range', text, 'min must not exceed max');
    if (scale === 'log' && min <= 0)
      throw invalid('--range', text, 'a log scale needs min above 0');
    return [name, range] as const;
  });
  return Object.fromEntries(entries);
}

/** `model` is that of the code under test, if it has one. */
export function settingsOf(catalog: Catalog, flags: TargetFlags, model?: ModelName): ExamSettings {
  const regime = flags.regime === undefined ? undefined : findRegime(catalog, flags.regime);
  if (regime && model && regime.model !== model) {
    throw invalid(
      '--regime',
      regime.id,
      `is for ${regime.model}, but what is checked is for ${model}`,
    );
  }
  const owner = model ?? regime?.model;
  const ranges = flags.range && checkedRanges(flags.range, owner);
  if (ranges && owner) requireValidEnds(owner, overlay(owner, regime?.ranges ?? {}, ranges));
  return {
    regime,
    ranges,
    variant: flags.variant,
    basisPoints: flags.bp,
    priceShare: flags.priceTolerance,
  };
}
