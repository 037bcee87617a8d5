/** The claims that a check chooses from. The main thread and every worker build the same ones. */
import { invalid } from '../../core/errors.js';
import type { Implementation } from '../../properties/claim.js';
import { examineTable, type UsersTable } from '../../properties/tables/index.js';
import { confinedClaims, examine, type Examination } from '../../properties/targets.js';
import type { Catalog } from '../catalog.js';
import { withLateClaims } from '../late-claims.js';
import { settingsOf, targetFlagWords, type TargetFlags } from './target-flags.js';

export interface Offer {
  readonly flags: TargetFlags;
  /** Only the claims about these methods. */
  readonly methods?: readonly string[];
  readonly table?: UsersTable;
  /** From an earlier examination of the same code. */
  readonly observed?: unknown;
}

function ownClaims(catalog: Catalog, { flags, methods = [] }: Offer): Examination {
  const all = withLateClaims(catalog, methods);
  if (flags.regime === undefined && flags.range === undefined) return all;
  const chosen = all.claims.filter(({ method }) => methods.includes(method));
  const models = new Set(chosen.map(({ regime }) => regime.model));
  const [model] = models.size === 1 ? models : [];
  if (flags.regime === undefined && !model) {
    throw invalid('--range', flags.range?.[0], 'needs --as, --regime, or methods of one model');
  }
  return { claims: confinedClaims(all.claims, settingsOf(catalog, flags, model)) };
}

/** With no `code` of the user's, they are the catalog's. */
export function offeredClaims(catalog: Catalog, offer: Offer, code?: Implementation): Examination {
  const { flags, observed, table } = offer;
  const model = code && 'model' in code ? code.model : undefined;
  const examination = code
    ? examine(code, catalog.claims, settingsOf(catalog, flags, model), observed)
    : table
      ? examineTable(table, catalog.methods, settingsOf(catalog, flags, table.target.model))
      : ownClaims(catalog, offer);
  const [flag, value] = targetFlagWords({ bp: flags.bp, priceTolerance: flags.priceTolerance });
  if (flag && !((code ?? table) && examination.scope)) {
    throw invalid(
      flag,
      Number(value),
      "goes with --as MODEL; a formula's claims set their own limits",
    );
  }
  if (examination.claims.length > 0) return examination;
  const [confining, box] = targetFlagWords(flags);
  throw invalid(confining, box, 'leaves no claim to judge');
}
