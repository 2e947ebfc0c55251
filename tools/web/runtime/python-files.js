// Fetch Python's files once, compressed, and keep them in the browser.
// IndexedDB, unlike the Cache API, also works on a site without HTTPS.
const here = new URL(".", import.meta.url);

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

// Keeping the files is only a convenience, so a failure counts as finding nothing.
async function inStore(action) {
  try {
    const opening = indexedDB.open(`rvsampling:${here.pathname}`);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    const database = await done(opening);
    const store = database.transaction("files", "readwrite").objectStore("files");
    return await done(action(store)).finally(() => database.close());
  } catch {
    return undefined;
  }
}

async function download(name, { sha256, size }, onBytes, signal) {
  const response = await fetch(new URL(`${name}.pack?v=${sha256.slice(0, 12)}`, here), { signal });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  const [reader, chunks] = [response.body.getReader(), []];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    onBytes(part.value.length);
  }
  const bytes = await new Blob(chunks).arrayBuffer();
  if (bytes.byteLength !== size) throw new Error(`${name} is incomplete`);
  return bytes;
}

const unpack = (bytes) =>
  new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

// With no network, the files that were kept last time will do.
async function listing(signal) {
  try {
    const response = await fetch(new URL("python.json", here), { cache: "no-cache", signal });
    return await response.json();
  } catch (failure) {
    const kept = await inStore((store) => store.get("python.json"));
    if (!kept) throw failure;
    return kept;
  }
}

// The contents of every file, by name. `onProgress` gets the share that has arrived.
export async function pythonFiles(onProgress, signal) {
  const listed = await listing(signal);
  const files = Object.entries(listed);
  const total = files.reduce((sum, [, file]) => sum + file.size, 0);
  let arrived = 0;
  const count = (bytes) => {
    arrived += bytes;
    onProgress(arrived / total);
  };
  const contents = files.map(async ([name, file]) => {
    const kept = await inStore((store) => store.get(name));
    if (kept?.sha256 === file.sha256) {
      count(file.size);
      return [name, await unpack(kept.bytes)];
    }
    const bytes = await download(name, file, count, signal);
    const content = await unpack(bytes); // first, so that a damaged file is never kept
    await inStore((store) => store.put({ sha256: file.sha256, bytes }, name));
    return [name, content];
  });
  const all = Object.fromEntries(await Promise.all(contents));
  await inStore((store) => store.put(listed, "python.json"));
  return all;
}
