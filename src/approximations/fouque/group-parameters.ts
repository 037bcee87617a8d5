/**
 * Fouque, Papanicolaou, Sircar and Solna (2003), "Maturity cycles in implied volatility",
 * equations (11) and (12): all that the first correction knows of the volatility process.
 *
 * The Poisson equation for psi is taken without the speed. As printed, (15) holds the speed too,
 * so that V2 and V3 are divided by it once too often.
 */
import { InputError, invalid } from '../../core/errors.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { dot } from '../../numerics/least-squares.js';
import { fitPanels, runningIntegral } from '../../numerics/panel-quadrature.js';
import { requireCorrelation, requireFinite, requirePositive } from '../../core/validate.js';

export interface GroupParameters {
  /** The root mean square vol under the factor's long-run law. */
  readonly sigmaBar: number;
  readonly v2: number;
  readonly v3: number;
}

/** dY = [(m - Y) / epsilon - nu sqrt(2 / epsilon) lambda] dt + nu sqrt(2 / epsilon) dZ. */
export interface FastFactor {
  readonly m: number;
  readonly nu: number;
  readonly rho: number;
  readonly lambda: number;
  readonly epsilon: number;
}

/** In standard deviations of the factor. The normal law has 2e-19 of its mass beyond them. */
const EDGES = [-9, -6, -4, -2, 0, 2, 4, 6, 9];

function checkFactor({ m, nu, rho, lambda, epsilon }: FastFactor): void {
  requireFinite('m', m);
  requirePositive('nu', nu);
  requireCorrelation('rho', rho);
  requireFinite('lambda', lambda);
  requirePositive('epsilon', epsilon);
}

/** For any positive, bounded vol function of the factor. It may have jumps and kinks. */
export function groupParameters(volAt: (y: number) => number, factor: FastFactor): GroupParameters {
  checkFactor(factor);
  const { m, nu, rho, lambda, epsilon } = factor;
  const volAtScore = (x: number): number => {
    const vol = volAt(m + nu * x);
    if (vol > 0 && vol < Infinity) return vol;
    throw invalid(`vol at y = ${m + nu * x}`, vol, 'must be a finite number above 0');
  };
  const rule = fitPanels(volAtScore, EDGES);
  if (!rule) throw new InputError('the vol function is too rough to integrate');

  const vols = rule.nodes.map(volAtScore);
  const squares = vols.map((vol) => vol * vol);
  const masses = rule.nodes.map(
    (x, i) => (rule.weights[i] * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI),
  );
  const variance = dot(masses, squares);
  const excess = masses.map((mass, i) => mass * (squares[i] - variance));
  // By parts, nu <h psi'> = -<H (f^2 - sigmaBar^2)>, where H is the integral of h in the score.
  const scale = Math.sqrt(epsilon / 2);
  const v3 = -rho * scale * dot(excess, runningIntegral(rule, vols));
  const v2 = 2 * v3 + lambda * scale * dot(excess, rule.nodes);
  return { sigmaBar: Math.sqrt(variance), v2, v3 };
}

/**
 * Time-dependent parameters enter through the plain means of sigmaBar^2, V2 and V3 up to expiry.
 * `breaks` are the times at which they jump. They may vanish like a square root before each.
 */
export function averageOverTime(
  parametersAt: (time: number) => GroupParameters,
  expiry: number,
  breaks: readonly number[] = [],
): GroupParameters {
  requirePositive('expiry', expiry);
  const inside = breaks.filter((time) => time > 0 && time < expiry).toSorted((a, b) => a - b);
  const edges = [0, ...inside, expiry];
  const { nodes, weights } = gaussLegendre(32);
  let [variance, v2, v3] = [0, 0, 0];
  for (let piece = 1; piece < edges.length; piece++) {
    const length = edges[piece] - edges[piece - 1];
    nodes.forEach((root, i) => {
      const here = parametersAt(edges[piece] - length * root * root);
      const share = (2 * root * weights[i] * length) / expiry;
      variance += share * here.sigmaBar ** 2;
      v2 += share * here.v2;
      v3 += share * here.v3;
    });
  }
  return { sigmaBar: Math.sqrt(variance), v2, v3 };
}
