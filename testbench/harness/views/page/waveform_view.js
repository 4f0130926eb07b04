/* global formatTime */
/* exported WAVE, WaveformView */

/**
 * Sizes in pixels: the width of the column of names, the height of a row of boxes, and the width of
 * one character.
 */
const WAVE = { names: 56, band: 20, character: 6.7 };

/** Maps a range of simulated time onto an SVG element, and draws the shapes of a waveform in it. */
class WaveformView {
  /** @param {HTMLElement} svg */
  constructor(svg) {
    this.svg = svg;
    this.start = 0;
    this.span = 50e3;
    this.width = 1;
  }

  clear() {
    this.width = Math.max(this.svg.clientWidth - WAVE.names, 1);
    this.svg.replaceChildren();
  }

  /**
   * Draws the time axis. One tick shows its absolute time. The other ticks show their offset from
   * that tick, which needs fewer digits.
   * @param {number} cursor
   * @param {number} bottom
   */
  drawAxis(cursor, bottom) {
    const least = (this.span * 90) / this.width;
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
    const origin = this.inView(cursor) ? cursor : Math.ceil(this.start / step + 1) * step;
    const firstTick = Math.ceil((this.start - origin) / step);
    for (let tick = firstTick; origin + tick * step < this.start + this.span; tick++) {
      const time = origin + tick * step;
      const label = tick ? (tick > 0 ? "+" : "") + formatTime(tick * step) : formatTime(time, 9);
      this.drawRule("grid", time, bottom);
      const room = 2 * Math.min(this.x(time), WAVE.names + this.width - this.x(time));
      this.drawLabel("", this.x(time), bottom + 14, room, label);
    }
  }

  /**
   * @param {{name: string, index: number, top: number, swing: number}} lane
   * @param {Levels[]} visible
   * @param {number} end when the last visible sample ends
   */
  drawWire({ name, index, top, swing }, visible, end) {
    const middle = top + swing / 2;
    /** @type {Record<string, number>} */
    const heights = { 1: top, z: middle, 0: top + swing };
    let path = "";
    let shade = "";
    let from = 0;
    let filledColumn = -1;
    visible.forEach(({ levels }, i) => {
      const level = levels[index];
      if (level && visible[i + 1]?.levels[index] === level) {
        return;
      }
      const [rise, fall] = [visible[from].time, visible[i + 1]?.time ?? end];
      const [left, right] = [this.x(rise), this.x(fall)];
      const afterEdge = from > 0 && visible[from - 1].levels && this.inView(rise);
      from = i + 1;
      // If several pulses fall within one pixel column, only the first pulse is drawn.
      if (!level || right === filledColumn || fall < this.start) {
        return;
      }
      path += `${afterEdge && path ? "L" : "M"}${left} ${heights[level]}H${right}`;
      shade += level === "1" ? `M${left} ${top}H${right}v${swing}H${left}Z` : "";
      if (left === right) {
        filledColumn = left;
      } else if (afterEdge && visible[i + 1]?.levels) {
        const y = level === "z" ? middle - 4 : middle + 4;
        this.drawLabel("", (left + right) / 2, y, right - left, formatTime(fall - rise));
      }
    });
    this.add("path", { class: "high", d: shade });
    this.add("path", { class: "wire", d: path });
    this.add("text", { class: "name", x: 0, y: middle + 4 }, name);
  }

  /**
   * @param {string} className
   * @param {{time: number, end: number}} during
   * @param {number} top
   * @param {number} height
   * @param {string} label
   */
  drawBox(className, { time, end }, top, height, label) {
    const x = this.x(time);
    const width = this.x(end) - x;
    if (width >= 1) {
      this.add("rect", { class: className, x, y: top, width, height, rx: 3 });
      this.drawLabel(`${className}-text`, x + width / 2, top + height / 2 + 4, width, label);
    }
  }

  /**
   * @param {string} className
   * @param {number} time
   * @param {number} bottom
   */
  drawRule(className, time, bottom) {
    if (this.inView(time)) {
      this.add("path", { class: className, d: `M${this.x(time)} ${WAVE.band}V${bottom}` });
    }
  }

  /**
   * Draws the text, unless it is wider than `room` pixels.
   * @param {string} className
   * @param {number} x
   * @param {number} y
   * @param {number} room
   * @param {string} text
   */
  drawLabel(className, x, y, room, text) {
    if (text.length * WAVE.character + 2 <= room) {
      this.add("text", { class: className, x, y }, text);
    }
  }

  /**
   * @param {string} tag
   * @param {Record<string, string | number>} attributes
   */
  add(tag, attributes, text = "") {
    const shape = document.createElementNS(this.svg.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, `${value}`));
    shape.textContent = text;
    this.svg.append(shape);
  }

  /** @param {number} time */
  inView(time) {
    return time >= this.start && time <= this.start + this.span;
  }

  /**
   * Returns the x coordinate of `time`. A time outside the view is clamped to the nearer edge.
   * @param {number} time
   */
  x(time) {
    const share = Math.min(Math.max((time - this.start) / this.span, 0), 1);
    return WAVE.names + Math.round(share * this.width);
  }

  /** @param {MouseEvent} event */
  timeUnder(event) {
    const left = this.svg.getBoundingClientRect().left + WAVE.names;
    return this.start + (Math.max(event.clientX - left, 0) * this.span) / this.width;
  }
}
