// Runs hwcheck's own marker under Pyodide, off the page's thread so that typing never waits.
let marker;

async function start({ runtime, zip, pack, pint }) {
  const { loadPyodide } = await import(`${runtime}pyodide.mjs`);
  const python = await loadPyodide({ indexURL: runtime });
  python.unpackArchive(Uint8Array.from(atob(zip), (byte) => byte.charCodeAt(0)), "zip");
  return python.pyimport("hwcheck.marking.in_browser").started(pack, pint);
}

onmessage = async ({ data: { setup, number, request } }) => {
  if (setup) {
    marker = start(setup);
    marker.catch(() => {}); // the reply to the first request tells of it
    return;
  }
  try {
    postMessage({ number, reply: JSON.parse((await marker).reply(JSON.stringify(request))) });
  } catch (error) {
    postMessage({ number, error: String(error) });
  }
};
