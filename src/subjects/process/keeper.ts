/** The thread that owns a user's processes, so that their timers run while a caller waits. */
import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../core/errors.js';
import { raise, type KeeperSettings, type Line } from './line.js';
import { Processes, type Order, type Result } from './processes.js';

const MAX_SHOWN_LINES = 10;

const settings = workerData as KeeperSettings;
let shown = 0;

function passOn(line: string): void {
  if (!settings.showsChatter) return parentPort?.postMessage(line);
  if (++shown > MAX_SHOWN_LINES) return;
  try {
    writeSync(2, `your code printed: ${line.replace(/\p{Cc}/gu, ' ')}\n`);
  } catch {
    // Standard error is closed or full, which is no reason to stop answering.
  }
}

const processes = new Processes(settings, passOn);

function listen({ port, ready }: Line): void {
  port.on('message', async (order: Order) => {
    const result = await processes
      .serve(order)
      .catch((error: unknown): Result => ({ message: messageOf(error), kind: 'fatal' }));
    port.postMessage(result);
    raise(ready);
  });
}

parentPort?.on('message', async (message: Line | 'close') => {
  if (message !== 'close') return listen(message);
  await processes.close();
  process.exit();
});
raise(settings.started);
