/** What a calibrator is held to, and where. */
import type { Calibrator } from '../../core/calibrator.js';
import { invalid } from '../../core/errors.js';
import type { Precision } from '../../core/implementation.js';
import type { Case, Edge, Model, Ranges } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { nearestIn } from '../../core/ranges.js';
import { confine, overlay } from '../box.js';
import type { Area } from '../pricers/regimes.js';
import { toleranceOf, type PricerSettings, type Tolerance } from '../pricers/standard.js';
import type { Regime } from '../regime.js';

export interface FitStandard extends Tolerance {
  /** Claims are named `id/...`. */
  readonly id: string;
  readonly model: Model;
  readonly precision: Precision;
  /** It is given several expiries at once. */
  readonly isSurface: boolean;
  /** The parameters that it is told. */
  readonly held: readonly string[];
  /** Those that it neither takes nor fits, at the values that it stands for. */
  readonly builtIn: Case;
  /** The user's own ranges. */
  readonly own: Ranges;
  readonly regime?: Regime;
}

export interface FitArea extends Area {
  /** The fields that set it apart from ordinary quotes. */
  readonly about: readonly string[];
}

export function fitStandard(calibrator: Calibrator, settings: PricerSettings): FitStandard {
  const { id, precision, canHold, fitsOneExpiry } = calibrator;
  const model = getModel(calibrator.model);
  const { regime, ranges = {} } = settings;
  const own = overlay(model.id, regime?.ranges ?? {}, ranges);
  const foreign = [...model.optional, 'rate', 'dividend'].find((name) => own[name]);
  if (foreign) {
    throw invalid(
      foreign in ranges ? '--range' : '--regime',
      foreign,
      'is no input or result of a calibrator',
    );
  }
  return {
    ...{ id, model, precision, own, regime, builtIn: {}, ...toleranceOf(settings) },
    isSurface: model.fitting?.scope === 'surface' && !fitsOneExpiry,
    held: canHold.filter(
      (name) => model.parameters[name].usuallyHeld || calibrator.mustHold?.includes(name),
    ),
  };
}

const boxOf = ({ model, own, builtIn }: FitStandard): Ranges => overlay(model.id, own, builtIn);

/** The strikes, and a surface's expiries, are spread over their ranges and not drawn from them. */
function drawnPart<Fields extends Ranges>({ isSurface }: FitStandard, fields: Fields): Fields {
  const spread = isSurface ? ['deviations', 'expiry'] : ['deviations'];
  return Object.fromEntries(
    Object.entries(fields).filter(([name]) => !spread.includes(name)),
  ) as Fields;
}

export function ordinaryFit(standard: FitStandard): Case {
  const { model } = standard;
  const box = boxOf(standard);
  const plain = overlay(model.id, model.ordinary, { ...model.fitting?.trials.ordinary, ...box });
  const entries = Object.entries(plain).map(([name, range]) => {
    const usual = model.fitting?.trials.ordinary?.[name] ?? model.ordinary[name] ?? 0;
    return [name, nearestIn(range, usual)];
  });
  return drawnPart(standard, Object.fromEntries(entries));
}

export function fitAreas(standard: FitStandard): { areas: FitArea[]; skipped: string[] } {
  const { id, model, own, regime: named } = standard;
  const { ordinary = {}, markets = [] } = model.fitting?.trials ?? {};
  const usual = { ...model.usual, ...(ordinary.forward && { forward: ordinary.forward }) };
  const first: Edge =
    Object.keys(own).length > 0
      ? { name: 'your-regime', title: named?.title ?? 'your ranges', ranges: {}, with: own }
      : { name: 'ordinary', title: 'ordinary quotes', ranges: {} };
  const [areas, skipped]: [FitArea[], string[]] = [[], []];
  for (const { name, title, ranges, with: also } of [first, ...markets]) {
    const whole = {
      ...{ id: `${id}-${name}`, title, model: model.id, constraint: named?.constraint },
      ranges: overlay(model.id, usual, { ...also, ...ranges }),
    };
    const about = Object.keys(drawnPart(standard, ranges));
    const regime = confine(whole, boxOf(standard), about);
    if (regime)
      areas.push({
        name,
        about,
        regime: { ...regime, ranges: drawnPart(standard, regime.ranges) },
      });
    else skipped.push(title);
  }
  return { areas, skipped };
}
