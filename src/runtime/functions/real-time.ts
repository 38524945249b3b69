// Waits that fake timers do not hold up.

type WaitAsync = (cell: Int32Array, index: number, value: number, milliseconds: number) => { value: unknown };

/**
 * Calls `action` after so much real time, unless the returned function is called first. Fake timers replace
 * `setTimeout`, perhaps before the library loads, so this uses the engine's own wait where there is one.
 */
export function afterRealTime(milliseconds: number, action: () => void): () => void {
  const { waitAsync } = Atomics as { waitAsync?: WaitAsync };
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (!waitAsync || !threads) {
    const timer = setTimeout(action, Math.min(milliseconds, 2 ** 31 - 1));
    return () => clearTimeout(timer);
  }
  // That wait would let the process end meanwhile, which an open port prevents.
  const port = new threads.MessageChannel().port1.on("message", () => {});
  const cell = new Int32Array(new SharedArrayBuffer(4));
  Promise.resolve(waitAsync(cell, 0, 0, milliseconds).value).then(() => {
    port.close();
    if (Atomics.load(cell, 0) === 0) action();
  });
  return () => {
    Atomics.store(cell, 0, 1);
    Atomics.notify(cell, 0);
    port.close();
  };
}

/** Calls `action` once every promise that can go on has done so. */
export function afterMicrotasks(action: () => void): void {
  if (globalThis.process?.versions?.node) {
    afterRealTime(1, action);
    return;
  }
  // In a browser that wait would be a timer, which may be fake. Deno may deliver a message between two microtasks.
  const { port1, port2 } = new MessageChannel();
  Reflect.set(port1, "onmessage", () => {
    port1.close();
    action();
  });
  port2.postMessage(undefined);
}
