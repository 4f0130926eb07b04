/* global byId, drawLook, element, fillSection, findingRow, frameRow, Keypad */

const POLL_MS = 40;

/** @type {Map<string, string>} */
const drawnData = new Map();

/**
 * Leaves a part of the page alone while its data stays the same, so that text can be selected.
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

/** @param {LiveState} state */
function showState({ look, slow, paused, findings, frames, uart }) {
  const orNone = (/** @type {Node[]} */ rows) =>
    rows.length ? rows : [element("p", "quiet", "None.")];

  if (paused) {
    showStatus("Paused", "warning");
  } else {
    showStatus(slow ? "Slower than real time" : "Running", slow ? "warning" : "good");
  }
  byId("time").textContent = `${(look.time / 1e9).toFixed(paused ? 6 : 1)} s`;
  drawIfChanged("panel", [look.opacities, look.brightness], () => drawLook(look));
  drawIfChanged("findings", findings, () =>
    fillSection("findings", orNone(findings.map((found) => findingRow(found, null))))
  );
  if (!(/** @type {HTMLInputElement} */ (byId("freeze")).checked)) {
    drawIfChanged("frames", frames, () =>
      fillSection("frames", orNone(frames.map((frame) => frameRow(frame, null))))
    );
  }
  drawIfChanged("uart", uart, () => {
    fillSection("uart", uart ? [uart] : []);
    byId("uart").scrollTop = byId("uart").scrollHeight;
  });
}

/** @param {number} ms */
function sleep(ms) {
  return new Promise((wake) => setTimeout(wake, ms));
}

/** @returns {Promise<LiveState | null>} null once the server is gone */
async function fetchState() {
  for (let tries = 0; tries < 5; tries++) {
    try {
      return await (await fetch("state")).json();
    } catch (error) {
      await sleep(POLL_MS << tries);
    }
  }
  return null;
}

function offerTyping() {
  const field = /** @type {HTMLInputElement} */ (byId("typed"));
  const lineEnd = /** @type {HTMLSelectElement} */ (byId("line-end"));
  /** @type {HTMLElement} */ (byId("typing").parentElement).hidden = false;
  byId("typing").onsubmit = (event) => {
    event.preventDefault();
    // The colon keeps a text of dots from being read as a step in the path.
    const path = `type/:${encodeURIComponent(field.value + lineEnd.value)}`;
    // A text that was not taken stays in the field.
    fetch(path, { method: "POST" }).then(({ ok }) => ok && (field.value = ""), () => {});
  };
}

/** @param {LiveSetup} setup */
async function followRun({ input, chip, board, keys, canType }) {
  const name = input.replace(/^.*\//, "");
  document.title = `${name} – live`;
  byId("input").textContent = name;
  byId("summary").textContent = `${chip.toUpperCase()} · board ${board}`;
  const keypad = new Keypad(keys);
  if (canType) {
    offerTyping();
  }

  for (let state = await fetchState(); state; state = state.ended ? null : await fetchState()) {
    showState(state);
    keypad.show(state.pressed);
    await sleep(POLL_MS);
  }
  showStatus("The run has ended", "quiet");
  keypad.disable();
}

followRun(JSON.parse(byId("setup").textContent ?? ""));
