/** The processes that run one piece of a user's code, and our patience with them. */
import type { FaultKind } from '../../core/subject-fault.js';
import type { Occasion } from '../function-code.js';
import { abandonedFault } from '../time-limit.js';
import type { Launch } from './child.js';
import { Conversation, type Failure } from './conversation.js';
import type { Reply, Wanted } from './protocol.js';

export interface ProcessSettings {
  readonly launch: Launch;
  /** Seconds allowed to one answer. */
  readonly timeLimit: number;
  readonly maxProcesses: number;
}

export interface Order extends Wanted, Occasion {
  readonly request: object | string;
}

export interface Fault extends Partial<Failure> {
  readonly message: string;
  readonly kind: FaultKind;
}

export type Result = { readonly reply: Reply } | Fault;

/** A fit prices many options many times over. */
const LIMITS_PER_FIT = 12;

/**
 * The time that faults may cost, in time limits, before the code is asked no more: with no answer
 * between them, and in all. A few extreme inputs that hang must not cost the rest their verdicts.
 */
const PATIENCE = { inARow: 4, inAll: 20 };

/** Another process pays for its start-up only once callers have queued for this long. */
const QUEUED_SECONDS_PER_PROCESS = 1;

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export class Processes {
  private readonly all: Conversation[] = [];
  private readonly idle: Conversation[] = [];
  private readonly waiting: ((conversation: Conversation) => void)[] = [];
  private secondsQueued = 0;
  private readonly limitsLost = { inARow: 0, inAll: 0 };
  /** Once set, it is the result of every order. */
  private abandoned?: Fault;

  constructor(
    private readonly settings: ProcessSettings,
    private readonly onChatter: (line: string) => void,
  ) {}

  async serve(order: Order): Promise<Result> {
    const conversation = await this.take();
    const result = this.abandoned ?? (await this.ask(conversation, order));
    const next = this.waiting.shift();
    if (next) next(conversation);
    else this.idle.push(conversation);
    return result;
  }

  async close(): Promise<void> {
    this.abandon('the run ended');
    await Promise.all(this.all.map((conversation) => conversation.close()));
  }

  private abandon(cause: string): void {
    const { message, kind } = abandonedFault(cause);
    this.abandoned ??= { message, kind };
  }

  private async take(): Promise<Conversation> {
    const { launch, timeLimit, maxProcesses } = this.settings;
    const free = this.idle.pop();
    if (free) return free;
    const { length } = this.all;
    if (length < maxProcesses && this.secondsQueued >= length * QUEUED_SECONDS_PER_PROCESS) {
      this.all.push(new Conversation(launch, timeLimit, this.onChatter));
      return this.all[length];
    }
    const start = performance.now();
    const conversation = await new Promise<Conversation>((resolve) => this.waiting.push(resolve));
    this.secondsQueued += secondsSince(start);
    return conversation;
  }

  private async ask(conversation: Conversation, order: Order): Promise<Result> {
    const limit = this.settings.timeLimit * (order.isFit ? LIMITS_PER_FIT : 1);
    const start = performance.now();
    const outcome = await conversation.ask({
      ...order,
      seconds: limit + (order.extraSeconds ?? 0),
    });
    const lost = this.limitsLost;
    if ('reply' in outcome) {
      lost.inARow = 0;
      return outcome;
    }
    const output = outcome.lastOutput ? `; its last output was: ${outcome.lastOutput}` : '';
    const message = `your code ${outcome.cause} for ${JSON.stringify(order.input)}${output}`;
    const limits = secondsSince(start) / limit;
    lost.inARow += limits;
    lost.inAll += limits;
    if (lost.inARow > PATIENCE.inARow || lost.inAll > PATIENCE.inAll) this.abandon(message);
    return { ...outcome, message, kind: 'fatal' };
  }
}
