/**
 * Fouque, Papanicolaou, Sircar and Solna (2003), equations (42) and (43): the implied vol is a line
 * in log-moneyness over expiry. Moneyness is against the forward here, which absorbs the rate.
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Form, Smile, SmileRequest } from '../../core/method.js';
import { DEFAULT_SPEED_CAP } from '../../models/ou.js';
import type { HestonParams, OuParams } from '../../models/index.js';
import { groupParameters, type GroupParameters } from './group-parameters.js';
import { meanInverseRootSpeed } from './maturity-cycle.js';
import { fouquePaper } from './paper.js';

/** vol = slope k / T + intercept: the paper's a and b. */
export interface SkewLine {
  readonly slope: number;
  readonly intercept: number;
}

export function skewLine({ sigmaBar, v2, v3 }: GroupParameters): SkewLine {
  return { slope: -v3 / sigmaBar ** 3, intercept: sigmaBar + (1.5 * v3 - v2) / sigmaBar };
}

/** The inverse of `skewLine`. No smile determines sigmaBar: the paper takes it from past returns. */
export function groupFromLine({ slope, intercept }: SkewLine, sigmaBar: number): GroupParameters {
  const v3 = -slope * sigmaBar ** 3;
  return { sigmaBar, v2: 1.5 * v3 - sigmaBar * (intercept - sigmaBar), v3 };
}

export function assembleFouque(group: GroupParameters, k: number, expiry: number): number {
  const { slope, intercept } = skewLine(group);
  return (slope * k) / expiry + intercept;
}

/** Averaged up to expiry over the calendar speed, if there is a cycle. */
export function ouGroupParameters(params: OuParams, expiry: number): GroupParameters {
  const { level, amplitude, cycle, speedCap = DEFAULT_SPEED_CAP } = params;
  const { sigmaBar, v2, v3 } = groupParameters((y) => level + amplitude * Math.tanh(y), params);
  const scale = cycle ? meanInverseRootSpeed(expiry, cycle, speedCap) : 1;
  return { sigmaBar, v2: scale * v2, v3: scale * v3 };
}

/** Heston's variance is the factor. It is unbounded, so the paper's theorem does not cover it. */
export function hestonGroupParameters({ kappa, theta, xi, rho }: HestonParams): GroupParameters {
  const v3 = (-rho * xi * theta) / (2 * kappa);
  return { sigmaBar: Math.sqrt(theta), v2: 2 * v3, v3 };
}

function lineSmile(group: GroupParameters, { forward, expiry, strikes }: SmileRequest): Smile {
  return smileFrom(strikes, (strike) =>
    assembleFouque(group, logMoneyness(forward, strike), expiry),
  );
}

const lineForm = <Params>(groupOf: (params: Params, expiry: number) => GroupParameters): Form =>
  defineForm({
    volType: 'black',
    terms: {
      'the mean vol sigma-bar': 'sigmaBar',
      'the group parameter V2': 'v2',
      'the group parameter V3': 'v3',
    },
    termsAt: (params: Params, { expiry }) => groupOf(params, expiry),
    assemble: (group, { forward, strike, expiry }) =>
      assembleFouque(group, logMoneyness(forward, strike), expiry),
  });

const LINE_TEX = String.raw`\sigma = \bar\sigma - \frac{V_3}{\bar\sigma^3}\,\frac{k}{T} + \frac{\frac32V_3 - V_2}{\bar\sigma}`;

export const fouqueOu = defineApproximation(
  {
    id: 'fouque-ou',
    model: 'ou',
    title: 'Fouque-Papanicolaou-Sircar-Solna fast mean-reversion line',
    paper: fouquePaper,
    tex: [
      LINE_TEX,
      String.raw`V_3 = c\rho\nu\langle f\psi'\rangle,\quad V_2 = 2V_3 - c\nu\lambda\langle\psi'\rangle,\quad c = \frac1T\int_0^T\sqrt{\frac{\varepsilon}{2\,\text{speed}(t)}}\,dt`,
      String.raw`\bar\sigma^2 = \langle f^2\rangle,\quad \nu^2\psi'' + (m - y)\psi' = f^2 - \bar\sigma^2`,
    ],
    forms: [lineForm(ouGroupParameters)],
  },
  (params, request) => lineSmile(ouGroupParameters(params, request.expiry), request),
);

export const fouqueHeston = defineApproximation(
  {
    id: 'fouque-heston',
    model: 'heston',
    title: 'Fouque-Papanicolaou-Sircar-Solna fast mean-reversion line',
    paper: fouquePaper,
    tex: [
      LINE_TEX,
      String.raw`\bar\sigma^2 = \theta,\quad V_3 = -\frac{\rho\xi\theta}{2\kappa},\quad V_2 = 2V_3`,
    ],
    forms: [lineForm(hestonGroupParameters)],
  },
  (params, request) =>
    params.kappa > 0 && params.theta > 0
      ? lineSmile(hestonGroupParameters(params), request)
      : smileFrom(request.strikes, () => 'fast mean reversion needs kappa and theta above 0'),
);
