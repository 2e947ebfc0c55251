// Python lives in this worker, so that the page can end it and never freezes.
const here = new URL(".", import.meta.url).href;

async function download(name) {
  const response = await fetch(here + name);
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

async function startPython() {
  postMessage({ progress: "Loading Python (about 19 MB, the first time only)…" });
  // Pyodide waits for ever if its WebAssembly fails to arrive, so fetch that here first.
  const names = ["numpy.zip", "rvsampling.zip", "pyodide.asm.wasm", "python_stdlib.zip"];
  const files = await Promise.all(names.map(async (name) => (await download(name)).arrayBuffer()));
  postMessage({ progress: "Starting Python…" });
  const { loadPyodide } = await import(`${here}pyodide.mjs`);
  const python = await loadPyodide({ indexURL: here });
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const archive of files.slice(0, 2)) python.unpackArchive(archive, "zip", { extractDir });
  return python.runPython("from marking import mark; lambda *job: mark(*job).as_json()");
}

let mark;
self.onmessage = async ({ data: { imports, answer, check } }) => {
  try {
    mark ??= await startPython();
    postMessage({ progress: "Checking…", running: true });
    postMessage({ result: JSON.parse(mark(imports, answer, check)) });
  } catch {
    postMessage({ failure: mark ? "crashed" : "not loaded" });
  }
};
