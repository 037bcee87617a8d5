/**
 * What the pool loads first in each thread. It is CommonJS because the pool uses `require`, and Node
 * aborts the whole process if a thread is ended while it requires an ES module.
 */
const worker = import('./worker.js');

module.exports = async (order: never): Promise<unknown> => (await worker).work(order);
