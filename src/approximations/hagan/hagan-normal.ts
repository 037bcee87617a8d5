/**
 * Hagan, Kumar, Lesniewski and Woodward (2002), "Managing smile risk": the normal vol at beta = 0,
 * where it depends on K - F alone and so holds for forwards and strikes of either sign. Their z is
 * -zeta here.
 */
import { smileFrom } from '../../core/smile.js';
import { defineApproximation } from '../../models/define-method.js';
import { haganPaper } from './paper.js';
import { zetaOverX } from './zeta-over-x.js';

export const haganNormal = defineApproximation(
  {
    id: 'hagan-normal',
    model: 'normal-sabr',
    title: "Hagan's 2002 normal vol at beta = 0",
    paper: haganPaper,
    tex: [
      String.raw`\sigma_N = \alpha\,\frac{\zeta}{x(\zeta)}\left(1 + \frac{2 - 3\rho^2}{24}\nu^2 T\right),\quad \zeta = \frac{\nu (K - F)}{\alpha}`,
      String.raw`x(\zeta) = \ln\frac{\sqrt{1 + 2\rho\zeta + \zeta^2} + \zeta + \rho}{1 + \rho}`,
    ],
  },
  ({ alpha, nu, rho }, { forward, expiry, strikes }) => {
    const timeFactor = 1 + ((2 - 3 * rho * rho) / 24) * nu * nu * expiry;
    return smileFrom(
      strikes,
      (strike) => alpha * zetaOverX((nu * (strike - forward)) / alpha, rho) * timeFactor,
    );
  },
);
