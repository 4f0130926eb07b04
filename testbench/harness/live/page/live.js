/* global byId, drawLook, element, fillSection, frameRow, showDiagnosis, uartNodes */
/* global Keypad, RamTable */

// The entry point of the live page. It polls the server for the state of the run, draws that state,
// and sends the user's clicks back.

const POLL_MS = 40;
const SLOW_POLL_MS = 250;

/** @type {Map<string, string>} */
const drawnData = new Map();

/**
 * Calls `draw` only if `data` has changed. Redrawing an unchanged part would clear the user's text
 * selection.
 * @param {string} id
 * @param {unknown} data
 * @param {() => void} draw
 */
function drawIfChanged(id, data, draw) {
  const text = JSON.stringify(data);
  if (drawnData.get(id) !== text) {
    drawnData.set(id, text);
    draw();
  }
}

/**
 * @param {string} text
 * @param {string} className
 */
function showStatus(text, className) {
  drawIfChanged("verdict", text, () => {
    byId("verdict").textContent = text;
    byId("verdict").className = className;
  });
}

/**
 * Returns the status text for the run, and the CSS class that colours the text.
 * @param {LiveState} state
 * @returns {[string, string]}
 */
function statusOf({ restarting, ended, diagnosis, paused, stepsLeft, slow }) {
  if (restarting) {
    return ["Restarting", "quiet"];
  }
  if (ended) {
    return diagnosis.crash ? ["The firmware crashed", "error"] : ["The run has ended", "quiet"];
  }
  if (paused) {
    return ["Paused", "warning"];
  }
  if (stepsLeft) {
    return ["Waiting for a transaction", "warning"];
  }
  return slow ? ["Slower than real time", "warning"] : ["Running", "good"];
}

/**
 * @param {LiveState} state
 * @param {boolean} connected
 */
function showControls({ canPause, canRestart, stepsLeft, ended }, connected) {
  const offer = (/** @type {string} */ id, /** @type {boolean} */ allowed, usable = true) => {
    byId(id).hidden = !allowed;
    byId(id).toggleAttribute("disabled", !usable || !connected);
  };
  offer("pause", canPause, !ended);
  offer("step", canPause, !ended);
  offer("restart", canRestart);
  const label = stepsLeft === null ? "Pause" : "Resume";
  drawIfChanged("pause", label, () => (byId("pause").textContent = label));
}

/** @param {LiveState} state */
function showState({ look, paused, ended, diagnosis, settings, frames, uart }) {
  byId("time").textContent = `${(look.time / 1e9).toFixed(paused || ended ? 6 : 1)} s`;
  drawIfChanged("settings", settings, () => (byId("settings").textContent = settings.join("; ")));
  drawIfChanged("panel", [look.opacities, look.brightness], () => drawLook(look));
  showDiagnosis(diagnosis, null, drawIfChanged);
  if (!(/** @type {HTMLInputElement} */ (byId("freeze")).checked)) {
    drawIfChanged("frames", frames, () => {
      const rows = frames.map((frame) => frameRow(frame, null));
      fillSection("frames", rows.length ? rows : [element("p", "quiet", "None.")]);
    });
  }
  drawIfChanged("uart", uart, () => {
    fillSection("uart", uartNodes(uart));
    byId("uart").scrollTop = byId("uart").scrollHeight;
  });
}

/** @param {number} ms */
function sleep(ms) {
  return new Promise((wake) => setTimeout(wake, ms));
}

/** @returns {Promise<LiveState | null>} null if the server does not answer */
async function fetchState() {
  try {
    return await (await fetch("state")).json();
  } catch (error) {
    return null;
  }
}

// True if the user has clicked Restart. The page has to remember the click itself, because the
// server may stop before any of its replies has reported the restart.
let restartAsked = false;

let sending = Promise.resolve();

/**
 * Queues a POST request. Requests are sent one at a time, so that a key's release cannot overtake
 * its press.
 * @param {string} path
 */
function post(path) {
  sending = sending.then(() => fetch(path, { method: "POST" })).then(() => {}, () => {});
}

function offerControls() {
  for (const id of ["pause", "step", "restart"]) {
    byId(id).onclick = (event) => {
      post(`run/${byId(id).textContent?.toLowerCase()}`);
      restartAsked = id === "restart";
      if (event.detail > 0) {
        byId(id).blur(); // Otherwise Space would click this button, and not hold the next key.
      }
    };
  }
}

function offerTyping() {
  const field = /** @type {HTMLInputElement} */ (byId("typed"));
  const lineEnd = /** @type {HTMLSelectElement} */ (byId("line-end"));
  /** @type {HTMLElement} */ (byId("typing").parentElement).hidden = false;
  byId("typing").onsubmit = (event) => {
    event.preventDefault();
    // The colon keeps the browser from treating a text such as ".." as a path segment.
    const path = `type/:${encodeURIComponent(field.value + lineEnd.value)}`;
    // If the server refuses the text, the text stays in the field.
    fetch(path, { method: "POST" }).then(({ ok }) => ok && (field.value = ""), () => {});
  };
}

/**
 * Polls the server and updates the page. If the server stops answering, the page keeps the last
 * state and continues to poll, because the run may be restarting or a forwarded port may come back.
 * @param {LiveSetup} setup
 */
async function followRun({ run, input, chip, board, keys, characters, canType, ram }) {
  const name = input.replace(/^.*\//, "");
  document.title = `${name} – live`;
  byId("input").textContent = name;
  byId("summary").textContent = `${chip.toUpperCase()} · board ${board}`;
  const keypad = new Keypad(keys, characters, post);
  const table = new RamTable(ram);
  offerControls();
  // At the end of a run, the server waits until every page that sent "arrive" has sent "leave".
  // That gives each page time to fetch the final state.
  post("arrive");
  window.onpagehide = () => navigator.sendBeacon("leave");
  if (canType) {
    offerTyping();
  }

  /** @type {LiveState | null} */
  let last = null;
  for (let misses = 0; ; await sleep(misses || last?.ended ? SLOW_POLL_MS : POLL_MS)) {
    const state = await fetchState();
    misses = state ? 0 : misses + 1;
    if (state?.ended && !last?.ended) {
      post("leave");
    }
    if (state && state.run !== run) {
      window.onpagehide = null;
      location.reload();
      return;
    }
    if (state) {
      last = state;
      showStatus(...statusOf(state));
      showControls(state, true);
      showState(state);
      keypad.show(state);
      drawIfChanged("ram", state.ram, () => table.show(state.ram));
    } else if (last && misses * SLOW_POLL_MS >= 1000) {
      showControls(last, false);
      if (last.restarting || restartAsked) {
        showStatus("The run has not restarted yet. Check the terminal", "error");
      } else if (last.ended) {
        return;
      } else {
        showStatus("The simulation is not responding", "error");
      }
    }
  }
}

followRun(JSON.parse(byId("setup").textContent ?? ""));
