/** Lets a worker, where judging is synchronous, call the subject that the main thread owns. */
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { defineApproximation } from '../models/define-method.js';
import { InputError, messageOf } from '../core/errors.js';
import type { Approximation, MethodInfo } from '../core/method.js';
import { SubjectFault, type FaultKind } from '../core/subject-fault.js';
import type { Answers, Question } from './protocol.js';
import type { Subject } from './subject.js';
import { userSmile } from './vol-function.js';

/** The worker's end. `port` must be transferred. */
export interface SubjectLine {
  readonly port: MessagePort;
  /** Set to 1 when a reply waits on the port. */
  readonly ready: Int32Array;
}

type Reply = { readonly answers: Answers } | { readonly fault: string; readonly kind: FaultKind };

/** Main thread. `onRefusal` gets the error of a subject that cannot be started. */
export function openLine(subject: Subject, onRefusal: (error: InputError) => void): SubjectLine {
  const { port1, port2 } = new MessageChannel();
  const ready = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  port1.on('message', async (question: Question) => {
    let reply: Reply;
    try {
      reply = { answers: await subject.ask(question) };
    } catch (error) {
      if (error instanceof InputError) onRefusal(error);
      reply = {
        fault: messageOf(error),
        kind: error instanceof SubjectFault ? error.kind : 'fatal',
      };
    }
    port1.postMessage(reply);
    Atomics.store(ready, 0, 1);
    Atomics.notify(ready, 0);
  });
  port1.unref();
  return { port: port2, ready };
}

/** Worker thread. The wait needs no limit of its own: the subject always settles within its. */
export function subjectAsMethod({ port, ready }: SubjectLine, info: MethodInfo): Approximation {
  const { id, model, title } = info;
  return defineApproximation({ id, model, title }, (params, request) => {
    const { forward, expiry } = request;
    const strikes = Array.from(request.strikes);
    Atomics.store(ready, 0, 0);
    port.postMessage({ model, params, forward, expiry, strikes } satisfies Question);
    // A late notice of the reply before can wake us early.
    while (Atomics.load(ready, 0) === 0) Atomics.wait(ready, 0, 0);
    const reply = receiveMessageOnPort(port)?.message as Reply;
    if ('fault' in reply) throw new SubjectFault(reply.fault, reply.kind);
    return userSmile(model, params, request, (_strike, i) => reply.answers[i]);
  }) as Approximation;
}
