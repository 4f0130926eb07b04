/* global byId, element, formatMoment, row */
/* exported drawLook, drawnKeys, fillSection, frameRow */

// Drawing functions that the --html report and the live page share.

/**
 * Sets the brightness of each LED in the panel's drawing, and updates the text below the panel.
 * @param {Omit<Look, "time">} look
 */
function drawLook({ text, brightness, opacities }) {
  const leds = document.querySelectorAll("#panel .lit > *");
  leds.forEach((led, i) => led.setAttribute("opacity", `${(opacities[i] ?? 0) / 100}`));
  document.querySelector("#panel title")?.replaceChildren(text);
  byId("text").textContent = text && `"${text}"`;
  byId("brightness").textContent = brightness;
}

/** Returns the SVG elements of the keys, in the board's order. */
function drawnKeys() {
  return /** @type {SVGElement[]} */ ([...document.querySelectorAll("#panel .keys > g")]);
}

/**
 * Replaces the contents of a section, and hides the section if it is empty.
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
 * Creates the row for one transaction.
 * @param {Frame} frame
 * @param {(() => void) | null} action
 */
function frameRow(frame, action) {
  const time = element("span", "quiet", formatMoment(frame.time));
  return row(action, time, element("code", "", frame.bytes), frame.meaning);
}
