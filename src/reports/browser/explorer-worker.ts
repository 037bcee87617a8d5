/** Prices off the page's thread: an extreme smile takes seconds, which would freeze it. */
import { messageOf } from '../../core/errors.js';
import { html } from '../html/html.js';
import { scenes } from './explorer-scenes.js';
import { explorerView } from './explorer-view.js';
import { enhanceTables } from './tables.js';

export interface Question {
  /** An index into `scenes`. */
  readonly scene: number;
  readonly values: Readonly<Record<string, number>>;
}

function answer({ scene, values }: Question): string {
  try {
    return explorerView(scenes[scene], values).markup;
  } catch (error) {
    return html`<p class="bad">${messageOf(error)}</p>`.markup;
  }
}

/** The worker's side. */
export function answerQuestions(): void {
  onmessage = ({ data }: MessageEvent<Question>) => postMessage(answer(data));
}

/**
 * The page's side: runs `source` as a worker and draws its answers in `view`. Of the questions
 * asked while it is busy, only the last is answered.
 */
export function startWorker(source: string, view: Element): (question: Question) => void {
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`);
  let waiting: Question | undefined;
  const sendWaiting = (): void => {
    view.ariaBusy = String(waiting !== undefined);
    if (waiting) worker.postMessage(waiting);
    waiting = undefined;
  };
  worker.onmessage = ({ data }: MessageEvent<string>) => {
    view.innerHTML = data;
    enhanceTables(view);
    sendWaiting();
  };
  worker.onerror = () => {
    view.textContent = 'The explorer needs a web worker, which could not run here.';
  };
  return (question) => {
    waiting = question;
    if (view.ariaBusy !== 'true') sendWaiting();
  };
}
