/** One process, asked one thing at a time, and started again after a fault. */
import { startChild, type Child, type Launch } from './child.js';
import { readReply, type Reply, type Wanted } from './protocol.js';

export interface Failure {
  readonly how: 'hung' | 'ended' | 'broke';
  /** As in "exited with code 1". */
  readonly cause: string;
  readonly lastOutput?: string;
}

export type Outcome = { readonly reply: Reply } | Failure;

export interface Turn extends Wanted {
  /** Text is sent as it is, after the id, to a host that reads no JSON. */
  readonly request: object | string;
  readonly seconds: number;
}

/** Time limits added for start-up: importing a scientific library can take longer than pricing. */
const START_UP_LIMITS = 2;

/** How long a first line that looks like a wrong reply may be followed by the right one. */
const SUSPECT_SECONDS = 2;

/** Time to exit by itself once its input has ended. */
const GRACE_MS = 300;

const MAX_QUOTED_LENGTH = 300;
const MAX_EARLY_LINES = 20;

interface Pending extends Wanted {
  readonly id: number;
  suspect?: string;
  settle(outcome: Outcome): void;
  /** Brings the deadline forward. */
  hurry(): void;
}

export class Conversation {
  private child?: Child;
  private pending?: Pending;
  private requests = 0;
  private hasAnswered = false;
  /** Held back until the first answer, so that a failure to start is told in one line. */
  private earlyChatter: string[] = [];
  private lastOutput?: string;
  /** The end of a process that was not being asked anything. The next turn reports it. */
  private unreportedEnd?: Failure;

  constructor(
    private readonly launch: Launch,
    private readonly timeLimit: number,
    private readonly onChatter: (line: string) => void,
  ) {}

  async ask(turn: Turn): Promise<Outcome> {
    const outcome = this.unreportedEnd ?? (await this.send(turn));
    if (!('reply' in outcome)) await this.child?.stop(0);
    const { lastOutput } = this;
    this.lastOutput = this.unreportedEnd = undefined;
    if (!('reply' in outcome)) return { ...outcome, lastOutput };
    this.hasAnswered = true;
    this.earlyChatter.splice(0).forEach(this.onChatter);
    return outcome;
  }

  async close(): Promise<void> {
    await this.child?.stop(GRACE_MS);
  }

  private start(): Child {
    return startChild(this.launch, {
      onLine: (line, mayBeReply) => this.read(line, mayBeReply),
      onEnd: (cause) => {
        this.child = undefined;
        this.unreportedEnd = { how: 'ended', cause };
        this.pending?.settle(this.unreportedEnd);
      },
    });
  }

  private send({ request, seconds, field, count }: Turn): Promise<Outcome> {
    const allowed = seconds + (this.child ? 0 : START_UP_LIMITS * this.timeLimit);
    const id = ++this.requests;
    const line =
      typeof request === 'string' ? `${id} ${request}` : JSON.stringify({ id, ...request });
    (this.child ??= this.start()).send(`${line}\n`);
    return new Promise((resolve) => {
      const waited =
        allowed > this.timeLimit ? `; it had ${Number(allowed.toPrecision(2))} s in all` : '';
      const cause = `gave no answer within ${this.timeLimit} s (--time-limit${waited})`;
      const giveUpAfter = (wait: number): NodeJS.Timeout =>
        setTimeout(() => pending.settle({ how: 'hung', cause }), wait * 1000);
      const timers = [giveUpAfter(allowed)];
      const pending: Pending = {
        ...{ id, field, count },
        hurry: () => timers.push(giveUpAfter(SUSPECT_SECONDS)),
        settle: (outcome) => {
          timers.forEach(clearTimeout);
          this.pending = undefined;
          const { suspect } = pending;
          resolve(suspect && !('reply' in outcome) ? { how: 'broke', cause: suspect } : outcome);
        },
      };
      this.pending = pending;
    });
  }

  private read(line: string, mayBeReply: boolean): void {
    const { pending } = this;
    const reading = pending && mayBeReply && readReply(line, pending.id, pending);
    if (pending && typeof reading === 'object') {
      if ('reply' in reading) return pending.settle(reading);
      if ('broken' in reading) return pending.settle({ how: 'broke', cause: reading.broken });
      // A program that has replied rightly before is only logging.
      if (!this.hasAnswered || reading.isBare) pending.suspect = reading.suspect;
      if (!this.hasAnswered && reading.isBare) pending.hurry();
    }
    this.lastOutput = line.slice(0, MAX_QUOTED_LENGTH);
    if (this.hasAnswered) this.onChatter(this.lastOutput);
    else this.earlyChatter = [...this.earlyChatter.slice(1 - MAX_EARLY_LINES), this.lastOutput];
  }
}
