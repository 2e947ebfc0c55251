// Python lives in this worker, so that the page can end it and never freezes.
// The page hands it every file, so it needs no network.
async function startPython({ files, indexURL }) {
  // Pyodide fetches its own files. Answer it from memory.
  self.fetch = async (address) => {
    const name = `${address}`.split("/").pop();
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(files[name], { headers: { "Content-Type": type } });
  };
  const load = (name) =>
    import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  const { loadPyodide } = await load("pyodide.mjs");
  const createPyodideModule = (await load("pyodide.asm.mjs")).default;
  const python = await loadPyodide({ indexURL, createPyodideModule });
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["numpy.zip", "rvsampling.zip"]) {
    python.unpackArchive(files[name], "zip", { extractDir });
  }
  return python.runPython("from tools.web.python.page import do; do");
}

let work;
self.onmessage = async ({ data: { job, setUp } }) => {
  let failure = "not started";
  try {
    work ??= await startPython(setUp);
    failure = "crashed";
    postMessage({ stage: "running" });
    const onPrint = (printed) => postMessage({ printed });
    postMessage({ result: JSON.parse(work(JSON.stringify(job), onPrint)) });
  } catch {
    postMessage({ failure });
  }
};
