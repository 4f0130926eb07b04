/* exported byId, element, row, formatTime, formatMoment, counted, lastAt */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Strings become text nodes, so nothing in a report is ever read as markup.
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * A line of a list. With an action it is a button, and without one a caption.
 * @param {(() => void) | null} action
 * @param {(Node | string)[]} cells
 */
function row(action, ...cells) {
  const spans = cells.map((cell) => (typeof cell === "string" ? element("span", "", cell) : cell));
  const made = element(action ? "button" : "div", "row", ...spans);
  made.onclick = action;
  return made;
}

/**
 * In the largest unit that fits. It is cut, not rounded, so that a time just short of a limit does
 * not read as the limit.
 * @param {number} ns
 */
function formatTime(ns, decimals = 3) {
  const units = ["ns", "µs", "ms", "s"];
  const unit = units.filter((_, power) => power > 0 && Math.abs(ns) >= 1000 ** power).length;
  const [whole, fraction] = (ns / 1000 ** unit).toFixed(10).split(".");
  return `${Number(`${whole}.${fraction.slice(0, decimals)}`)} ${units[unit]}`;
}

/**
 * A point in the run, to a microsecond or better. Trailing zeros stay, so that lists line up.
 * @param {number} ns
 */
function formatMoment(ns) {
  if (ns >= 1e9) {
    return `${(Math.floor(ns / 1e3) / 1e6).toFixed(6)} s`;
  }
  if (ns >= 1e6) {
    return `${(Math.floor(ns / 1e3) / 1e3).toFixed(3)} ms`;
  }
  return `${(Math.floor(ns) / 1e3).toFixed(3)} µs`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * The index of the last item that is not after `time`, or -1.
 * @param {Timed[]} items in order of time
 * @param {number} time
 */
function lastAt(items, time) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].time <= time) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low - 1;
}
