// What this browser can do, as far as that can be told before anything is downloaded.
const OLDEST = { Chrome: 112, Firefox: 114 };

// Safari gained DecompressionStream in 16.4, the oldest that Pyodide supports.
export const lacksFeatures = () =>
  !window.WebAssembly || !window.Worker || !window.DecompressionStream;

export function isTooOld() {
  const [, name, version] = navigator.userAgent.match(/(Chrome|Firefox)\/(\d+)/) ?? [];
  return lacksFeatures() || Number(version) < OLDEST[name];
}

// These apps show pages themselves. They drop downloads, and keep storage of their own.
export const isInsideAnApp = () =>
  /MicroMessenger|\bQQ\/|DingTalk|ChaoXing|; wv\)/i.test(navigator.userAgent);
