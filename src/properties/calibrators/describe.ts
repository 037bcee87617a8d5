/** A fit and its likely fault, in a quant's words. */
import type { AnyParams, Case } from '../../core/model.js';
import type { Outcome } from '../claim.js';
import type { Example, Plot } from '../finding.js';
import { roundTo } from '../locate.js';
import { brief, unresolved } from '../outcomes.js';
import { expiryText } from '../pricers/describe.js';
import { BASIS_POINT } from '../pricers/standard.js';
import type { FitStandard } from './standard.js';
import type { Trial } from './trial.js';

function paramsText({ model }: FitStandard, params: AnyParams): string {
  return model.required.map((name) => `${name} ${roundTo(Number(params[name]), 4)}`).join(', ');
}

function worstQuote({ quotes, vols }: Trial): number {
  const sizes = quotes.map(({ vol }, i) => Math.abs(vols[i] - vol) || 0);
  return sizes.indexOf(Math.max(...sizes));
}

export function exampleOf(standard: FitStandard, trial: Trial): Example {
  const { params, smiles, quotes, fitted, vols, error, allowed } = trial;
  const expiries = [...new Set([smiles[0], ...smiles.slice(-1)])].map(({ expiry }) =>
    expiryText(expiry),
  );
  const inputs = `${quotes.length} quotes from ${paramsText(standard, params)}, forward ${roundTo(quotes[0].forward, 8)}, ${expiries.join(' to ')}`;
  if (typeof fitted === 'string') return { inputs, result: `no fit (${fitted})` };
  const yours = `yours ${paramsText(standard, fitted)}`;
  if (Number.isNaN(error)) return { inputs, result: `${yours}, at which the quotes have no vols` };

  const i = worstQuote(trial);
  const { forward, strike, expiry, vol } = quotes[i];
  const [given, found] = [vol, vols[i] || 0].map((at) =>
    standard.model.quoting.price(forward, strike, expiry, at),
  );
  const inPoints = (size: number): string => `${brief(Math.abs(size) / BASIS_POINT)} bp`;
  const most = `${inPoints((vols[i] || 0) - vol)}, or ${brief(Math.abs(found - given))} in price, at strike ${roundTo(strike, 4)} and ${expiryText(expiry)}`;
  return {
    inputs,
    result: `${yours}: these miss the quotes by ${inPoints(error)} (root mean square; ${inPoints(allowed)} allowed), and by ${most}`,
    basisPoints: error / BASIS_POINT,
  };
}

export function outcomeOf(standard: FitStandard, trial: Trial | undefined): Outcome {
  if (!trial) return unresolved('the reference cannot price these quotes finely enough');
  const { inputs, result, basisPoints } = exampleOf(standard, trial);
  const fails = trial.severity > 1;
  return {
    status: fails ? 'fail' : 'pass',
    detail: `${inputs}: ${result}`,
    measure: { name: 'error over tolerance', value: trial.severity, limit: 1, noise: 0 },
    options: {
      judged: 1,
      failed: Number(fails),
      ...(Number(basisPoints) > 0 && { worstBasisPoints: basisPoints }),
    },
    ...(typeof trial.fitted !== 'string' && { samples: trial.fitted as Case }),
  };
}

/** The smile that holds the worst quote. */
export function plotOf({ model }: FitStandard, trial: Trial): Plot {
  const { expiry } = trial.quotes[worstQuote(trial)];
  const shown = [...trial.quotes.keys()].filter((i) => trial.quotes[i].expiry === expiry);
  return {
    title: `The example's quotes at ${expiryText(expiry)}, and the model at your parameters`,
    xLabel: 'strike',
    yLabel: model.quoting.volName,
    x: shown.map((i) => trial.quotes[i].strike),
    theirs: shown.map((i) => trial.vols[i] || null),
    truth: shown.map((i) => trial.quotes[i].vol),
  };
}
