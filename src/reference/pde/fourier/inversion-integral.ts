/**
 * The inversion integral, as panels of frequencies. Whatever contributes most to its error is
 * improved first: a panel's grids, a panel's nodes, or the end of the integral.
 */
import { Panel, type TransformProblem } from './panel.js';

/** The first panel's end, in units of one over the control's standard deviation. */
const FIRST_PANEL = 3;
/** Each later panel ends this many times further out than it starts. */
const PANEL_GROWTH = 3;
/** New nodes restart a panel's ladder, so they come first until the grids' error is far larger. */
const RESAMPLE_PRIORITY = 30;
/** On coarse grids the transform's size at the end may be the grids' error, so extending waits. */
const EXTEND_PRIORITY = 0.03;

interface Improvement {
  readonly urgency: number;
  make(): void;
}

export class InversionIntegral {
  private readonly panels: Panel[] = [];
  private discardedWork = 0;

  constructor(
    private readonly problem: TransformProblem,
    private readonly deviation: number,
    /** The largest log-moneyness, in size, at which targets are to be met. */
    private readonly farthest: number,
  ) {}

  get work(): number {
    return this.panels.reduce((sum, panel) => sum + panel.work, this.discardedWork);
  }

  get error(): number {
    return this.errorAt(this.farthest);
  }

  errorAt(k: number): number {
    return this.panels.reduce(
      (sum, panel, i) => sum + this.gridError(i) + panel.quadratureError(k) + panel.roundingError,
      this.tailError(this.panels.length - 1),
    );
  }

  valueAt(k: number): number {
    return this.panels.reduce((sum, panel) => sum + panel.integral(k), 0);
  }

  /** False when the target is out of reach. No improvement starts once the work is past its limit. */
  improveTo(target: number, workLimit: number): boolean {
    if (this.panels.length === 0) {
      const end = FIRST_PANEL / this.deviation;
      this.panels.push(this.panel(0, end, Math.min(this.deviation, 1), target));
    }
    while (this.error > target) {
      const [best] = this.improvements(target).sort((a, b) => b.urgency - a.urgency);
      if (!best || this.work > workLimit) return false;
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

  /** All beyond a panel. Both transforms decay, and the model's is at most the excess plus Black's. */
  private tailError(index: number): number {
    const { end, endSize } = this.panels[index];
    return (endSize + 2 * Math.exp(-((end * this.deviation) ** 2) / 2)) / end;
  }

  /** Steps whose error is under an even share of the target are not worth taking. */
  private improvements(target: number): Improvement[] {
    const last = this.panels.length - 1;
    const share = target / (2 * last + 4);
    // A panel that was added on the word of coarse grids may turn out to hold nothing.
    if (last > 0 && this.tailError(last - 1) < share / 2) {
      return [{ urgency: 0, make: () => this.replace(last, []) }];
    }
    const options: Improvement[] = [];
    this.panels.forEach((panel, i) => {
      if (panel.canRefine && this.gridError(i) > share) {
        options.push({ urgency: this.gridError(i), make: () => panel.refine(this.digits(target)) });
      }
      const quadratureError = panel.quadratureError(this.farthest);
      if (panel.canResample && quadratureError > share) {
        // The grids' error is rough in u, and more nodes would only follow it.
        const urgency = (panel.isResolved ? RESAMPLE_PRIORITY : 1) * quadratureError;
        options.push({ urgency, make: () => this.resample(i, target) });
      }
    });
    const tail = this.tailError(last);
    if (tail > share) {
      options.push({ urgency: EXTEND_PRIORITY * tail, make: () => this.extend(target) });
    }
    return options;
  }

  /**
   * Gives a panel the nodes that a tighter target calls for, or else splits it. Singularities lie
   * near the origin, at u = i/2, so panels shrink geometrically toward it.
   */
  private resample(index: number, target: number): void {
    const { start, end, size, nodeCount } = this.panels[index];
    const middle = start === 0 ? end / PANEL_GROWTH : Math.sqrt(start * end);
    const needsNodes = this.nodesFor(end - start, size, target) > nodeCount + 2;
    const cuts = needsNodes ? [start, end] : [start, middle, end];
    this.replace(
      index,
      cuts.slice(1).map((to, i) => this.panel(cuts[i], to, size, target)),
    );
  }

  /** Enough that a panel seldom needs splitting; fewer where waves are slow. The kernels take pairs. */
  private nodesFor(width: number, size: number, target: number): number {
    const terms = 5 + 2.6 * (Math.log10(size / target) || 0);
    const nodes = Math.min(terms, (terms + 11 + 0.7 * this.farthest * width) / 2);
    return 2 * Math.min(Math.max(Math.round(nodes / 2), 5), 18);
  }

  private panel(start: number, end: number, size: number, target: number): Panel {
    const nodes = this.nodesFor(end - start, size, target);
    return new Panel(this.problem, start, end, nodes, this.digits(target));
  }

  private digits(target: number): number {
    return Math.log10(Math.min(this.deviation, 1) / target);
  }

  private replace(index: number, panels: readonly Panel[]): void {
    const [old] = this.panels.splice(index, 1, ...panels);
    this.discardedWork += old.work;
  }

  private extend(target: number): void {
    const last = this.panels.length - 1;
    const { end } = this.panels[last];
    this.panels.push(this.panel(end, end * PANEL_GROWTH, this.tailError(last), target));
  }
}
