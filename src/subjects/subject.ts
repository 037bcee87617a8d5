/** A user's module or command as one long-lived process, asked one question at a time. */
import { InputError, invalid } from '../core/errors.js';
import { SubjectFault } from '../core/subject-fault.js';
import { startChild, type Child, type ChildEnd } from './child.js';
import { readReply, requestLine, type Answers, type Question } from './protocol.js';
import { DEFAULT_TIME_LIMIT, type SubjectSpec } from './subject-spec.js';
import { abandonedFault } from './time-limit.js';

export interface SubjectOptions {
  /** Seconds allowed to one answer. */
  readonly timeLimit?: number;
  /** Gets each line that the subject prints and that is no reply. */
  onChatter?(line: string): void;
}

/** What the shell exits with when a command is missing or cannot be executed. */
const START_FAILURES = [126, 127];

/** Time to exit by itself once its input has ended. */
const GRACE_MS = 300;

const MAX_QUOTED_LENGTH = 300;

type Event = { answers: Answers } | { broken: string } | ChildEnd;

export class Subject {
  private readonly timeLimit: number;
  private child?: Child;
  private queue: Promise<unknown> = Promise.resolve();
  private pending?: { id: number; strikeCount: number; settle(event: Event): void };
  /** The end of a process that was not being asked anything. The next question reports it. */
  private unreportedEnd?: ChildEnd;
  private requests = 0;
  private hasAnswered = false;
  /** Held back until the first answer, so that a failure to start is told in one line. */
  private earlyChatter: string[] = [];
  private lastChatter?: string;
  private secondsLost = 0;
  /** Once set, it is the outcome of every question. */
  private failure?: Error;

  /** The process starts at the first question. Call `close` when done. */
  constructor(
    private readonly spec: SubjectSpec,
    private readonly options: SubjectOptions = {},
  ) {
    this.timeLimit = options.timeLimit ?? DEFAULT_TIME_LIMIT;
  }

  /**
   * Rejects with a fatal SubjectFault if the subject hangs, dies or breaks the protocol, and with
   * an InputError if it cannot be started. After a fault it is started again, until faults have
   * cost one time limit in all.
   */
  ask(question: Question): Promise<Answers> {
    const answers = this.queue.then(() => this.exchange(question));
    this.queue = answers.catch(() => undefined);
    return answers;
  }

  async close(): Promise<void> {
    this.failure ??= abandonedFault('the run ended');
    await this.child?.stop(GRACE_MS);
  }

  private async exchange(question: Question): Promise<Answers> {
    if (this.failure) throw this.failure;
    const started = performance.now();
    const event = this.unreportedEnd ?? (await this.send(question));
    if ('answers' in event) {
      this.hasAnswered = true;
      this.lastChatter = undefined;
      for (const line of this.earlyChatter.splice(0)) this.options.onChatter?.(line);
      return event.answers;
    }
    await this.child?.stop(0);
    this.unreportedEnd = undefined;
    if ('code' in event && !this.hasAnswered && START_FAILURES.includes(event.code ?? 0)) {
      throw (this.failure = this.startFailure(event));
    }
    const message = this.describe('how' in event ? event.how : event.broken, question);
    this.secondsLost += (performance.now() - started) / 1000;
    if (this.secondsLost >= this.timeLimit) this.failure = abandonedFault(message);
    throw new SubjectFault(message, 'fatal');
  }

  private send(question: Question): Promise<Event> {
    this.child ??= startChild(this.spec, {
      onLine: (line, stream) => this.read(line, stream),
      onEnd: (end) => {
        this.child = undefined;
        this.unreportedEnd = end;
        this.pending?.settle(end);
      },
    });
    const id = ++this.requests;
    this.child.send(requestLine(id, question));
    return new Promise((resolve) => {
      const broken = `gave no answer within ${this.timeLimit} s (--time-limit)`;
      const timer = setTimeout(() => settle({ broken }), this.timeLimit * 1000);
      const settle = (event: Event): void => {
        clearTimeout(timer);
        this.pending = undefined;
        resolve(event);
      };
      this.pending = { id, strikeCount: question.strikes.length, settle };
    });
  }

  private read(line: string, stream: 'stdout' | 'stderr'): void {
    const { pending } = this;
    const reading =
      pending && stream === 'stdout' ? readReply(line, pending.id, pending.strikeCount) : 'chatter';
    if (reading !== 'chatter') return pending?.settle(reading);
    this.lastChatter = line.slice(0, MAX_QUOTED_LENGTH);
    if (this.hasAnswered) this.options.onChatter?.(this.lastChatter);
    else this.earlyChatter = [...this.earlyChatter.slice(-19), this.lastChatter];
  }

  private describe(cause: string, { params, forward, expiry, strikes }: Question): string {
    const input = JSON.stringify({ ...params, forward, expiry, strikes });
    const output = this.lastChatter ? `; its last output was: ${this.lastChatter}` : '';
    this.lastChatter = undefined;
    return `the subject ${cause} for ${input}${output}`;
  }

  private startFailure({ how }: ChildEnd): InputError {
    const cause = this.lastChatter ?? how;
    if (this.spec.kind === 'module') return new InputError(cause);
    return invalid('--command', this.spec.source, `cannot be run (${cause})`);
  }
}
