/* exported byId, element, row, formatTime, formatMoment, counted, lastAt */

// Small helpers that the --html report and the live page share.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Creates an HTML element. Strings become text nodes, so a report's text is never parsed as markup.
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
 * Creates one row of a list. The row is a button if `action` is given, and plain text otherwise.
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
 * Formats a duration in the largest unit that fits. The value is truncated rather than rounded, so
 * that a time just below a limit is not shown as equal to the limit.
 * @param {number} ns
 */
function formatTime(ns, decimals = 3) {
  const units = ["ns", "µs", "ms", "s"];
  const unit = units.filter((_, power) => power > 0 && Math.abs(ns) >= 1000 ** power).length;
  const [whole, fraction] = (ns / 1000 ** unit).toFixed(10).split(".");
  return `${Number(`${whole}.${fraction.slice(0, decimals)}`)} ${units[unit]}`;
}

/**
 * Formats a point in time, to a microsecond or better. Trailing zeros are kept, so that the times
 * in a list line up.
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
 * Returns a count with its noun in the singular or plural, as in "2 errors".
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Returns the index of the last item that is not later than `time`, or -1 if there is no such item.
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
