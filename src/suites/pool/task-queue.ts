/**
 * Chooses each worker's next task. Every thread compiles the code it runs for itself, which is a
 * sixth of a suite's processor time, so a worker keeps to one family of tasks while that lasts.
 */
export class TaskQueue {
  /** By family, the indices not yet started, the next one last. */
  private readonly waiting = new Map<string, number[]>();
  private readonly familyOfWorker = new Map<number, string>();

  /** `families[i]` names the family of task i. Each family is started in the order given. */
  constructor(families: readonly string[]) {
    for (const family of new Set(families)) this.waiting.set(family, []);
    for (let i = families.length - 1; i >= 0; i--) this.waiting.get(families[i])?.push(i);
  }

  /** The index of the worker's next task; undefined once all have started. */
  take(worker: number): number | undefined {
    const last = this.familyOfWorker.get(worker);
    const family = last !== undefined && this.waiting.has(last) ? last : this.leastServed();
    if (family === undefined) return undefined;
    this.familyOfWorker.set(worker, family);
    const indices = this.waiting.get(family) ?? [];
    if (indices.length === 1) this.waiting.delete(family);
    return indices.pop();
  }

  clear(): void {
    this.waiting.clear();
  }

  private leastServed(): string | undefined {
    const served = [...this.familyOfWorker.values()];
    const workersOn = (family: string): number => served.filter((own) => own === family).length;
    return [...this.waiting.keys()].sort((a, b) => workersOn(a) - workersOn(b))[0];
  }
}
