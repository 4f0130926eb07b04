/* global byId, element, formatMoment, row */
/* exported drawLook, drawnKeys, fillSection, frameRow */

// What the report page and the live page both draw.

/** @param {Omit<Look, "time">} look */
function drawLook({ text, brightness, opacities }) {
  const leds = document.querySelectorAll("#panel .lit > *");
  leds.forEach((led, i) => led.setAttribute("opacity", `${(opacities[i] ?? 0) / 100}`));
  document.querySelector("#panel title")?.replaceChildren(text);
  byId("text").textContent = text && `"${text}"`;
  byId("brightness").textContent = brightness;
}

/** The keys in the drawing, in the board's order. */
function drawnKeys() {
  return /** @type {SVGElement[]} */ ([...document.querySelectorAll("#panel .keys > g")]);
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
 * @param {Frame} frame
 * @param {(() => void) | null} action
 */
function frameRow(frame, action) {
  const time = element("span", "quiet", formatMoment(frame.time));
  return row(action, time, element("code", "", frame.bytes), frame.meaning);
}
