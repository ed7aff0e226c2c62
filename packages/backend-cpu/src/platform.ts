export const IS_NODE: boolean = globalThis.process?.versions?.node !== undefined;

/** Lets timers, input and abort handlers run, without the delay that `setTimeout` has. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
