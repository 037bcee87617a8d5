/** The deterministic SABR engines against prices in the literature. */
import type { Reference } from '../../../core/method.js';
import { sabrFourier } from '../../../reference/pde/sabr-fourier.js';
import { sabrAdi } from '../../../reference/pde/sabr-grid.js';
import type { Claim, JudgeContext, Outcome } from '../../claim.js';
import { claimHeader } from '../../kinds/spec.js';
import { judgeAgreement, worstOutcome } from '../../outcomes.js';
import type { Regime } from '../../regime.js';
import { publishedSabrSmiles, type PublishedSmile } from './published-sabr-prices.js';

const regime: Regime = {
  id: 'sabr-published-prices',
  title: 'SABR, the published cases',
  model: 'sabr',
  ranges: {},
};

const COLUMNS = ['source', 'expiry', 'strike', 'published', 'its tolerance', 'ours', 'our error'];

function compareSmile(
  engine: Reference,
  { source, params, forward, expiry, calls }: PublishedSmile,
  context: JudgeContext,
): { outcome: Outcome; row: (string | number)[] }[] {
  const strikes = calls.map(({ strike }) => strike);
  const { prices, priceErrors } = context.reference(engine, params, { forward, expiry, strikes });
  return calls.map(({ strike, price, tolerance }, i) => {
    const ours = prices[i] + Math.max(forward - strike, 0);
    const outcome = judgeAgreement({
      name: `price gap to ${source}`,
      value: Math.abs(ours - price),
      noise: tolerance + priceErrors[i],
      // Vega is below forward sqrt(expiry), so an engine that met its tolerance is within this.
      resolution: tolerance + engine.defaultTolerance * forward * Math.sqrt(expiry),
    });
    return { outcome, row: [source, expiry, strike, price, tolerance, ours, priceErrors[i]] };
  });
}

function publishedPricesClaim(method: Reference): Claim {
  const source = 'von Sydow et al.; Cai, Song and Chen; Lewis; Antonov and Spector (via PyFENG)';
  const statement = 'It gives the published call prices, within their precision and its error bar.';
  return {
    ...claimHeader(
      { method, name: 'published-prices', source, regime },
      { kind: 'published', runs: 1, statement },
    ),
    judge(_point, context) {
      const compared = publishedSabrSmiles.flatMap((smile) => compareSmile(method, smile, context));
      const rows = compared.map(({ row }) => row);
      return {
        ...worstOutcome(compared.map(({ outcome }) => outcome)),
        table: { caption: 'SABR call prices, published and reproduced', columns: COLUMNS, rows },
      };
    },
  };
}

export const publishedSabrClaims: readonly Claim[] = [sabrFourier, sabrAdi].map(
  publishedPricesClaim,
);
