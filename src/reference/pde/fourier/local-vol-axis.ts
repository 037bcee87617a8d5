/** The grid of `sabr-fourier`, in x = ln(y / y0) with y the local vol. */
import type { SabrParams } from '../../../models/index.js';
import { planAxis, type AxisPlan } from '../axis.js';
import { relativeMove } from '../sabr-travel.js';

/** The edges lie this many standard deviations out: 1e-14 of the paths reach one. */
const EDGE_DEVIATIONS = 7.7;
/** Toward absorption, the edge lies where its effect has decayed by exp(-34). */
const ABSORPTION_DECAY = 34;
/** That decay is under way once y sqrt(T) has passed this. */
const DECAY_ONSET = 4;
/** Keeps the grid open at nu = 0 and beta = 1, where y never moves. */
const SMALLEST_REACH = 1e-20;
/** Further below today's x, the vol is nil to double precision. */
const LONGEST_REACH = 40;
/** These three only set the cost, which is flat around them. */
const CORE_SHARE = 0.35;
const WIDEST_CORE = 1.5;
const BASE_STEP = 0.48;

function reachBelow({ beta, nu, rho }: SabrParams, localVol: number, expiry: number): number {
  const travel = EDGE_DEVIATIONS * Math.sqrt(expiry) + (nu * expiry) / 2;
  const reach = Math.log1p(relativeMove(1 / localVol, nu, 1 - beta, rho, travel));
  return reach < LONGEST_REACH ? Math.max(reach, SMALLEST_REACH) : LONGEST_REACH;
}

function reachAbove({ beta, nu, rho }: SabrParams, localVol: number, expiry: number): number {
  const b = 1 - beta;
  const move = relativeMove(1 / localVol, nu, b, rho, -EDGE_DEVIATIONS * Math.sqrt(expiry));
  const onset = Math.max(localVol, DECAY_ONSET / Math.sqrt(expiry));
  const decayed = Math.log1p(relativeMove(onset, b, nu, rho, ABSORPTION_DECAY));
  const absorbed = Math.log(onset / localVol) + decayed;
  return Math.max(Math.min(move > -1 ? -Math.log1p(move) : Infinity, absorbed), SMALLEST_REACH);
}

export function planLocalVolAxis(params: SabrParams, localVol: number, expiry: number): AxisPlan {
  const below = reachBelow(params, localVol, expiry);
  const above = reachAbove(params, localVol, expiry);
  const core = Math.min(CORE_SHARE * Math.min(below, above), WIDEST_CORE);
  return planAxis({ below, above, core }, BASE_STEP);
}
