/* global byId, counted, element, formatMoment, formatTime, row */
/* exported drawLook, fillSection, findingRow, frameRow */

// What the report page and the live page both draw.

/** @param {Omit<Look, "time">} look */
function drawLook({ text, brightness, opacities }) {
  const leds = document.querySelectorAll("#panel .lit > *");
  leds.forEach((led, i) => led.setAttribute("opacity", `${(opacities[i] ?? 0) / 100}`));
  document.querySelector("#panel title")?.replaceChildren(text);
  byId("text").textContent = `"${text}"`;
  byId("brightness").textContent = brightness;
}

/**
 * A section appears only if it has something to say.
 * @param {string} id
 * @param {(Node | string)[]} children
 */
function fillSection(id, children) {
  const target = byId(id);
  target.replaceChildren();
  children.forEach((child) => target.append(child));
  /** @type {HTMLElement} */ (target.parentElement).hidden = children.length === 0;
}

/**
 * @param {Finding} found
 * @param {(() => void) | null} action
 */
function findingRow(found, action) {
  const repeats = found.count > 1 ? `, ${counted(found.count, "time")}` : "";
  const made = row(
    action,
    element("b", "", `${found.severity}: ${found.rule}`),
    element("span", "quiet", `at ${formatTime(found.time)}${repeats}`),
    element("span", "wide", found.message)
  );
  made.classList.add(found.severity);
  return made;
}

/**
 * @param {Frame} frame
 * @param {(() => void) | null} action
 */
function frameRow(frame, action) {
  const time = element("span", "quiet", formatMoment(frame.time));
  const made = row(action, time, element("code", "", frame.bytes), frame.meaning);
  made.title = `${frame.bytes}\n${frame.meaning}`;
  return made;
}
