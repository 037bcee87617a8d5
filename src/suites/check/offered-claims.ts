/** The claims that a check chooses from. The main thread and every worker build the same ones. */
import { invalid } from '../../core/errors.js';
import type { Implementation } from '../../properties/claim.js';
import { tableExam, type UsersTable } from '../../properties/roles/table.js';
import { confinedClaims, examine, type Offered } from '../../properties/targets.js';
import type { Catalog } from '../catalog.js';
import { settingsOf, targetFlagWords, type TargetFlags } from './target-flags.js';

export interface Offer {
  readonly flags: TargetFlags;
  /** Only the claims about these methods. */
  readonly methods?: readonly string[];
  readonly table?: UsersTable;
}

/**
 * The catalog's claims with the late ones of `methods`, by default of all. Those depend on what a
 * config's code turns out to cover, so it is run first; an InputError says if it cannot be.
 */
export function withLateClaims(
  { claims, late = [] }: Catalog,
  methods: readonly string[] = [],
): Offered {
  const wanted = late.filter(({ method }) => methods.length === 0 || methods.includes(method));
  const offers = wanted.map(({ offer }) => offer());
  return {
    claims: [...claims, ...offers.flatMap((own) => own.claims)],
    exams: offers.flatMap(({ exams }) => exams),
  };
}

function ownClaims(catalog: Catalog, { flags, methods = [] }: Offer): Offered {
  const all = withLateClaims(catalog, methods);
  if (flags.regime === undefined && flags.range === undefined) return all;
  const chosen = all.claims.filter(({ method }) => methods.includes(method));
  const models = new Set(chosen.map(({ regime }) => regime.model));
  const [model] = models.size === 1 ? models : [];
  if (flags.regime === undefined && !model) {
    throw invalid('--range', flags.range?.[0], 'needs --as, --regime, or methods of one model');
  }
  const settings = settingsOf(catalog, flags, model);
  const ranges = { ...settings.regime?.ranges, ...settings.ranges };
  const ofOtherModel = ({ scope }: Offered['exams'][number]): boolean =>
    scope.model !== (settings.regime?.model ?? model);
  const exams = all.exams
    .filter((exam) => !ofOtherModel(exam))
    .map((exam) => ({
      ...exam,
      ...exam.confine?.(ranges),
      confine: (more: typeof ranges) => exam.confine?.({ ...ranges, ...more }) ?? exam,
    }));
  const plain = confinedClaims(
    all.claims.filter(({ isExamined }) => !isExamined),
    settings,
  );
  return { claims: [...plain, ...exams.flatMap(({ claims }) => claims)], exams };
}

function tableOffer(catalog: Catalog, table: UsersTable, flags: TargetFlags): Offered {
  const exam = tableExam(table, catalog.methods, settingsOf(catalog, flags, table.target.model));
  return { claims: exam?.claims ?? [], exams: exam ? [exam] : [] };
}

/** With no `code` of the user's, they are the catalog's. */
export function offeredClaims(catalog: Catalog, offer: Offer, code?: Implementation): Offered {
  const { flags, table } = offer;
  const model = code && 'model' in code ? code.model : undefined;
  const offered = code
    ? examine(code, catalog.claims, settingsOf(catalog, flags, model))
    : table
      ? tableOffer(catalog, table, flags)
      : ownClaims(catalog, offer);
  const [flag, value] = targetFlagWords({ bp: flags.bp, priceTolerance: flags.priceTolerance });
  if (flag && !(table ?? (code && offered.claims.every(({ isExamined }) => isExamined)))) {
    throw invalid(
      flag,
      Number(value),
      "goes with --as MODEL; a formula's claims set their own limits",
    );
  }
  if (offered.claims.length > 0) return offered;
  const [confining, box] = targetFlagWords(flags);
  throw invalid(confining, box, 'leaves no claim to judge');
}
