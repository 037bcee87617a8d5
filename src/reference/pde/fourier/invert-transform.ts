/**
 * Prices from a transform known through a PDE, by Lewis's formula with a Black control variate:
 *
 *     price = Black - sqrt(F K) / pi  Int_0^inf Re[(h(u) - h_Black(u)) exp(-i u k)] / (u^2 + 1/4) du
 *
 * Whatever contributes most to the error is improved first: a panel's grids, a panel's width, or
 * the end of the integral. The accuracy is absolute, so far wings get wide error bars.
 */
import { blackPrice } from '../../../core/black.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../../core/method.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { Panel, type TransformProblem } from './panel.js';

/** No improvement starts past this many grid-point solves, which take about two seconds. */
const WORK_LIMIT = 1.5e8;
/** The first panel's end, in units of one over the control's standard deviation. */
const FIRST_PANEL = 3;
/** Each later panel ends this many times further out than it starts. */
const PANEL_GROWTH = 3;
/** Splitting restarts a panel's ladder, so it is preferred until the grids' error is far larger. */
const SPLIT_PRIORITY = 30;
/** On coarse grids the transform's size at the end may be the grids' error, so extending waits. */
const EXTEND_PRIORITY = 0.03;
/** The integral's error, per unit of standard deviation, below which doubles have nothing to add. */
const ERROR_FLOOR = 1e-15;
/** A round of refinement aims at most this far below the last, as missing vols give no measure. */
const BOLDEST_ROUND = 1e-3;

interface Improvement {
  readonly urgency: number;
  make(): void;
}

class InversionIntegral {
  private readonly panels: Panel[];
  private discardedWork = 0;

  constructor(
    private readonly problem: TransformProblem,
    private readonly deviation: number,
    private readonly nodeCount: number,
  ) {
    this.panels = [this.panel(0, FIRST_PANEL / deviation)];
  }

  get work(): number {
    return this.panels.reduce((sum, panel) => sum + panel.work, this.discardedWork);
  }

  get error(): number {
    return this.panels.reduce(
      (sum, panel, i) => sum + this.gridError(i) + panel.quadratureError + panel.roundingError,
      this.tailError,
    );
  }

  valueAt(k: number): number {
    return this.panels.reduce((sum, panel) => sum + panel.integral(k), 0);
  }

  /** False when the target is out of reach. */
  improveTo(target: number): boolean {
    while (this.error > target) {
      const [best] = this.improvements(target).sort((a, b) => b.urgency - a.urgency);
      if (!best || this.work > WORK_LIMIT) return false;
      best.make();
    }
    return true;
  }

  /**
   * Grids too coarse for a panel can all damp its transform to nothing, and so seem to agree. Until
   * they share a digit, only the size at which the previous panel ended bounds it.
   */
  private gridError(index: number): number {
    const { change, isResolved, start } = this.panels[index];
    if (isResolved || index === 0) return change;
    return Math.max(change, this.panels[index - 1].endSize / start);
  }

  /** Both transforms decay, and the model's is at most the excess plus Black's. */
  private get tailError(): number {
    const { end, endSize } = this.panels[this.panels.length - 1];
    return (endSize + 2 * Math.exp(-((end * this.deviation) ** 2) / 2)) / end;
  }

  /** Steps whose error is under an even share of the target are not worth taking. */
  private improvements(target: number): Improvement[] {
    const share = target / (2 * this.panels.length + 2);
    const options: Improvement[] = [];
    this.panels.forEach((panel, i) => {
      if (panel.canRefine && this.gridError(i) > share) {
        options.push({ urgency: this.gridError(i), make: () => panel.refine() });
      }
      if (panel.canSplit && panel.quadratureError > share) {
        options.push({
          urgency: SPLIT_PRIORITY * panel.quadratureError,
          make: () => this.split(i),
        });
      }
    });
    if (this.tailError > share)
      options.push({ urgency: EXTEND_PRIORITY * this.tailError, make: () => this.extend() });
    return options;
  }

  /** Singularities lie near the origin, at u = i/2, so panels shrink geometrically toward it. */
  private split(index: number): void {
    const { start, end, work } = this.panels[index];
    const middle = start === 0 ? end / PANEL_GROWTH : Math.sqrt(start * end);
    this.panels.splice(index, 1, this.panel(start, middle), this.panel(middle, end));
    this.discardedWork += work;
  }

  private extend(): void {
    const { end } = this.panels[this.panels.length - 1];
    this.panels.push(this.panel(end, end * PANEL_GROWTH));
  }

  private panel(start: number, end: number): Panel {
    return new Panel(this.problem, start, end, this.nodeCount);
  }
}

/** Enough that a panel spanning `PANEL_GROWTH` seldom needs splitting. */
function nodesPerPanel(tolerance: number): number {
  return Math.min(Math.max(Math.round(2 - 2.4 * Math.log10(tolerance)), 12), 30);
}

export function invertTransform(
  problem: TransformProblem,
  request: SmileRequest,
  tolerance: number,
): ReferenceSmile {
  const { forward, expiry } = request;
  const strikes = Float64Array.from(request.strikes);
  const controlVol = Math.sqrt(problem.controlVariance);
  const deviation = controlVol * Math.sqrt(expiry);
  const integral = new InversionIntegral(problem, deviation, nodesPerPanel(tolerance));
  const scales = strikes.map((strike) => (Math.sqrt(forward) * Math.sqrt(strike)) / Math.PI);
  const floor = ERROR_FLOOR * Math.min(deviation, 1);

  // At the money, an error in the integral moves the vol by about itself over sqrt(expiry).
  let target = Math.min(tolerance * Math.sqrt(expiry), 1e-3 * Math.min(deviation, 1));
  for (;;) {
    const reached = integral.improveTo(Math.max(target, floor));
    const { error, work } = integral;
    const prices = strikes.map(
      (strike, i) =>
        blackPrice(forward, strike, expiry, controlVol) -
        scales[i] * integral.valueAt(logMoneyness(forward, strike)),
    );
    const priceErrors = scales.map((scale) => scale * error);
    const smile = smileFromPrices(request, prices, priceErrors, { tolerance, work });
    if (smile.toleranceMet || !reached || !(error > floor)) return smile;
    const worst = smile.volErrors.reduce((a, b) => Math.max(a, b));
    target = error * (worst < Infinity ? (0.8 * tolerance) / worst : BOLDEST_ROUND);
  }
}
