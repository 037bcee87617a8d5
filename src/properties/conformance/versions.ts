/** The built-in formulas that code can be compared with: each in each of its forms. */
import { approximations } from '../../approximations/index.js';
import type {
  Approximation,
  Form,
  OptionInput,
  Smile,
  SmileRequest,
  VolByTerm,
} from '../../core/method.js';
import { quotingOf, type VolType } from '../../core/quoting.js';
import { requote } from '../../core/requote.js';
import { smileFrom } from '../../core/smile.js';
import { getModel, type AnyParams, type ModelName } from '../../models/index.js';

export interface Version {
  readonly formula: Approximation;
  /** As in "hagan" or "hagan's normal vol, expanded in ln(F/K)". */
  readonly name: string;
  readonly volType: VolType;
  /** Its vols are implied from a price, and so are no more precise than that price. */
  readonly throughPrice: boolean;
  readonly terms: readonly string[];
  smile(params: AnyParams, request: SmileRequest): Smile;
  at?(params: AnyParams, option: OptionInput): VolByTerm;
}

function nameOf({ id, model }: Approximation, volType: VolType, form?: Form): string {
  const own = form?.volType ?? volType;
  const isPlain = own === volType && volType === getModel(model).quoting.volType;
  return [
    isPlain ? id : `${id}'s ${quotingOf(own).volName}`,
    ...(own === volType ? (form?.name ? [form.name] : []) : [`as a ${quotingOf(volType).volName}`]),
  ].join(' ');
}

function termsIn(volType: VolType, form: Form): NonNullable<Version['at']> {
  if (form.volType === volType) return form.at;
  return (params, option) => {
    const volWith = form.at(params, option);
    const request = { ...option, strikes: [option.strike] };
    return (term, factor) => {
      const own = smileFrom(request.strikes, () => volWith(term, factor));
      const { vols, reasons } = requote(own, request, quotingOf(form.volType), quotingOf(volType));
      return reasons[0] ?? vols[0];
    };
  };
}

/** The one that the formula's `smile` gives comes first. Its other kind of vol, converted, is last. */
export function versionsOf(formula: Approximation, volType: VolType): Version[] {
  const { forms = [], model } = formula;
  const ordered = [
    ...forms.filter((form) => form.volType === volType),
    ...forms.filter((form) => form.volType !== volType).slice(0, 1),
  ];
  const main: Version = {
    ...{ formula, volType, terms: [] },
    name: nameOf(formula, volType),
    throughPrice: volType !== getModel(model).quoting.volType,
    smile: (params, request) => formula.smile(params, request, { volType }),
  };
  if (ordered.length === 0) return [main];
  return ordered.map((form, index) => {
    const at = termsIn(volType, form);
    const smile: Version['smile'] = (params, { forward, expiry, strikes }) =>
      smileFrom(strikes, (strike) => at(params, { forward, strike, expiry })());
    return {
      ...{ formula, volType, at },
      name: nameOf(formula, volType, form),
      throughPrice: form.throughPrice === true || form.volType !== volType,
      terms: form.terms,
      smile: index === 0 ? main.smile : smile,
    };
  });
}

export function knownVersions(model: ModelName, volType: VolType): Version[] {
  return approximations
    .filter((formula) => formula.model === model)
    .flatMap((formula) => versionsOf(formula, volType));
}
