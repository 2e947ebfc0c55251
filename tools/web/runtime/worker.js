// Python lives in this worker, so that the page can end it and never freezes.
import { pythonFiles } from "./python-files.js";

const here = new URL(".", import.meta.url).href;

async function startPython(files) {
  // Pyodide fetches its own files. Answer it from memory, so that starting needs no network.
  self.fetch = async (address) => {
    const name = `${address}`.split("/").pop();
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(files[name], { headers: { "Content-Type": type } });
  };
  const load = (name) =>
    import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  const { loadPyodide } = await load("pyodide.mjs");
  const createPyodideModule = (await load("pyodide.asm.mjs")).default;
  const python = await loadPyodide({ indexURL: here, createPyodideModule });
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["numpy.zip", "rvsampling.zip"]) {
    python.unpackArchive(files[name], "zip", { extractDir });
  }
  return python.runPython("from tools.web.python.page import check_answer; check_answer");
}

let mark;
self.onmessage = async ({ data: { imports, answer, check } }) => {
  let failure = "not loaded";
  try {
    if (!mark) {
      const files = await pythonFiles((share) => postMessage({ stage: "loading", share }));
      failure = "not started";
      postMessage({ stage: "starting" });
      mark = await startPython(files);
    }
    failure = "crashed";
    postMessage({ stage: "running" });
    const onPrint = (printed) => postMessage({ printed });
    postMessage({ result: JSON.parse(mark(imports, answer, check, onPrint)) });
  } catch {
    postMessage({ failure });
  }
};
