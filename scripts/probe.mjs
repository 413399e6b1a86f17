// What tests and benchmarks watch in a page from outside the product.

/**
 * @typedef {object} Probe
 * @property {{type: string, id: string, detail: any, time: number}[]} events Trees' events.
 * @property {{time: number, work: number}[]} callbacks Each frame callback's frame and duration.
 * @property {number[]} longTasks The duration of each task over 50 ms.
 * @property {WebAssembly.Memory[]} memories The memory of each wasm instance, oldest first.
 * @property {number} wasmCalls How often an editor has been asked to grow or draw.
 * @property {number} longestCallMs The longest that it has taken over one of those.
 * @property {boolean} trap Set it to make the next task of growth trap, as a panic does.
 */

/** Runs in the page before its own scripts, and keeps `window.probe` up to date. */
export function installProbe() {
  const probe = {
    events: [],
    callbacks: [],
    longTasks: [],
    memories: [],
    wasmCalls: 0,
    longestCallMs: 0,
    trap: false,
  };
  window.probe = probe;

  for (const type of ["ready", "progress", "done", "change", "strain", "error"]) {
    const record = ({ target, detail }) => {
      if (target.localName !== "brownian-tree") return;
      probe.events.push({ type, id: target.id, detail, time: performance.now() });
    };
    addEventListener(type, record, true);
  }

  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      const start = performance.now();
      callback(time);
      probe.callbacks.push({ time, work: performance.now() - start });
    });
  window.nextFrame = () => new Promise(request);

  new PerformanceObserver((list) => {
    probe.longTasks.push(...list.getEntries().map((task) => task.duration));
  }).observe({ entryTypes: ["longtask"] });

  const OUT_OF_BOUNDS = 0xfffffff0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const exports = { ...new Instance(...args).exports };
      probe.memories.push(exports.memory);
      for (const name of ["editor_task", "editor_frame", "editor_step"]) {
        const call = exports[name];
        exports[name] = (pointer, ...rest) => {
          probe.wasmCalls++;
          const traps = probe.trap && name === "editor_task";
          if (traps) probe.trap = false;
          const start = performance.now();
          const result = call(traps ? OUT_OF_BOUNDS : pointer, ...rest);
          probe.longestCallMs = Math.max(probe.longestCallMs, performance.now() - start);
          return result;
        };
      }
      return { exports };
    },
  });
}
