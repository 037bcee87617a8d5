/** What the exams of pricers and of solvers share: how rates vary, and the claims on accuracy. */
import { linear, type Case, type Edge } from '../../core/model.js';
import type { Coverage, OptionType } from '../../core/pricer.js';
import type { Claim } from '../claim.js';
import { areaClaim, OWN_BOX_SCALE, pairPlan, pairsClaim, pairSmile } from '../examiner/claims.js';
import type { Role } from '../examiner/role.js';
import type { Area, Domain } from '../examiner/space.js';
import { EVERYDAY_RATES } from '../regimes/markets.js';
import { mannerClaims, PLAIN_MANNERS } from './manners.js';

export const RATE_EDGES: readonly Edge[] = [
  { name: 'rates', title: 'interest rates of up to 10%', ranges: { rate: linear(0.005, 0.1) } },
  {
    name: 'negative-rates',
    title: 'a negative interest rate',
    ranges: { rate: linear(-0.02, -0.001) },
  },
  {
    name: 'dividends',
    title: 'dividends',
    ranges: { dividend: linear(0.005, 0.08) },
    with: { rate: linear(0, 0.08) },
  },
];

export function optionDomain(
  { options }: Coverage,
  ordinary: Case,
): Pick<Domain, 'ordinary' | 'manners' | 'everyday' | 'reach'> {
  return {
    ordinary: { put: Number(!options.includes('call')), ...PLAIN_MANNERS, ...ordinary },
    manners: Object.keys(PLAIN_MANNERS),
    everyday: EVERYDAY_RATES,
    // Dividends of both signs, where no market has them.
    reach: { dividend: linear(-0.05, 0.1) },
  };
}

/** Cases for each market and each edge, the strikes of each, and passes over the pairs of classes. */
export type OptionEffort = Readonly<Record<'market' | 'edge' | 'strikes' | 'passes', number>>;

/** `pooled` takes the place of the claim on ordinary inputs. */
export function optionClaims(
  role: Role,
  statement: string,
  options: readonly OptionType[],
  effort: OptionEffort,
  pooled?: Claim,
): Claim[] {
  const { space } = role;
  const spread = { strikes: effort.strikes, options };
  const inArea = (area: Area, runs: number): Claim =>
    areaClaim(role, area, statement, runs, spread);
  return [
    ...(space.own ? [inArea(space.own, OWN_BOX_SCALE * effort.edge)] : []),
    pooled ?? inArea({ name: 'ordinary', regime: space.everyday }, 2 * effort.edge),
    ...space.markets.map((market) => inArea(market, effort.market)),
    pairsClaim(role, 'pairs', statement, pairPlan(space, effort), (point) =>
      pairSmile(space, point, spread),
    ),
    ...space.edges.map((edge) => inArea(edge, effort.edge)),
    ...mannerClaims(role, statement, options),
  ];
}
