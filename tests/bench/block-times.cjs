const { appendFile } = require('node:fs');
const { PerformanceObserver } = require('node:perf_hooks');

/**
 * Loaded into every thread. In the one that loads PortAudio, it notes the time from each write that returns
 * to the next, which is all that the thread does for a block, and each garbage collection.
 */

function watch(stream) {
  const times = { blocks: [], collections: [] };
  let returnedAt;
  new PerformanceObserver((list) =>
    times.collections.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ entryTypes: ['gc'] });
  setInterval(() => {
    const line = JSON.stringify({ blocks: times.blocks.splice(0), collections: times.collections.splice(0) });
    appendFile(process.env.BLOCK_TIMES, `${line}\n`, () => {});
  }, 1000);
  return {
    start: () => stream.start(),
    write(bytes) {
      if (returnedAt) times.blocks.push(Math.round(1000 * (performance.now() - returnedAt)) / 1000);
      return stream.write(bytes).finally(() => (returnedAt = performance.now()));
    },
  };
}

const dlopen = process.dlopen.bind(process);
process.dlopen = (addon, path, ...flags) => {
  dlopen(addon, path, ...flags);
  if (!path.endsWith('naudiodon.node')) return;
  const own = addon.exports;
  addon.exports = {
    getDevices: own.getDevices,
    getHostAPIs: own.getHostAPIs,
    create: (options) => watch(own.create(options)),
  };
};
