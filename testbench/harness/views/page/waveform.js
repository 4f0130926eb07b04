/* global byId, formatTime, lastAt */
/* exported Waveform */

/** In pixels. The frames are at the top, then come the wires, and then the time axis. */
const WAVE = { names: 44, band: 20, top: 32, lane: 42, swing: 24, axis: 158, character: 6.7 };

/** The serial wires around the present time, as a logic analyser shows them. */
class Waveform {
  /**
   * @param {RunReport} report
   * @param {(time: number) => void} seek
   */
  constructor(report, seek) {
    this.report = report;
    this.samples = report.samples.map(([time, levels]) => ({ time, levels }));
    this.svg = byId("waveform");
    this.cursor = 0;
    this.start = 0;
    this.span = 50e3;
    this.width = 1;

    byId("zoom-in").onclick = () => this.zoom(1 / 2);
    byId("zoom-out").onclick = () => this.zoom(2);
    window.addEventListener("resize", () => this.draw());
    this.svg.onpointerdown = (down) => this.drag(down, seek);
  }

  /** @param {number} time */
  moveCursor(time) {
    this.cursor = time;
    if (!this.inView(time)) {
      this.start = time - this.span / 2;
    }
    this.draw();
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  show(start, end) {
    const margin = (end - start) / 10;
    this.start = start - margin;
    this.span = Math.max(end - start + 2 * margin, 10);
    this.draw();
  }

  /**
   * Zooms so that the few pulses around `time` have room for their lengths.
   * @param {number} time
   */
  showAround(time) {
    const edges = 8;
    const here = lastAt(this.samples, time);
    const distances = this.samples
      .slice(Math.max(here - edges, 0), here + edges + 1)
      .map((sample) => Math.abs(sample.time - time))
      .sort((a, b) => a - b)
      .slice(0, edges);
    const reach = (this.samples[here]?.levels && distances.pop()) || this.span / 2;
    this.show(time - reach, time + reach);
  }

  /** @param {number} factor */
  zoom(factor) {
    const pivot = this.inView(this.cursor) ? this.cursor : this.start + this.span / 2;
    const span = Math.max(Math.min(this.span * factor, 2 * this.report.end), 10);
    this.start = pivot - ((pivot - this.start) * span) / this.span;
    this.span = span;
    this.draw();
  }

  /**
   * A drag moves the view, and a click sets the time.
   * @param {PointerEvent} down
   * @param {(time: number) => void} seek
   */
  drag(down, seek) {
    const start = this.start;
    const perPixel = this.span / this.width;
    const left = this.svg.getBoundingClientRect().left + WAVE.names;
    this.svg.setPointerCapture(down.pointerId);
    this.svg.onpointermove = (move) => {
      this.start = start - (move.clientX - down.clientX) * perPixel;
      this.draw();
    };
    this.svg.onlostpointercapture = () => (this.svg.onpointermove = null);
    this.svg.onpointerup = (up) => {
      if (Math.abs(up.clientX - down.clientX) < 3) {
        seek(start + (down.clientX - left) * perPixel);
      }
    };
  }

  draw() {
    this.width = Math.max(this.svg.clientWidth - WAVE.names, 1);
    this.svg.replaceChildren();
    byId("span").textContent = `${formatTime(this.span, 1)} across`;
    const first = Math.max(lastAt(this.samples, this.start), 0);
    const visible = this.samples.slice(first, lastAt(this.samples, this.start + this.span) + 1);
    const endOf = (/** @type {number} */ i) => this.samples[first + i + 1]?.time ?? this.report.end;
    this.drawAxis();
    this.report.wires.forEach((_, wire) => this.drawWire(wire, visible, endOf));
    this.drawRule("cursor", this.cursor);
    visible.forEach((sample, i) => {
      if (!sample.levels) {
        this.drawBox("gap", sample.time, endOf(i), WAVE.axis, "left out of this page");
      }
    });
    this.drawFrames();
  }

  /** One tick gives its time and the others their distance, which is much shorter to write. */
  drawAxis() {
    const least = (this.span * 90) / this.width;
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
    const origin = this.inView(this.cursor) ? this.cursor : Math.ceil(this.start / step + 1) * step;
    const firstTick = Math.ceil((this.start - origin) / step);
    for (let tick = firstTick; origin + tick * step < this.start + this.span; tick++) {
      const time = origin + tick * step;
      const label = tick ? (tick > 0 ? "+" : "") + formatTime(tick * step) : formatTime(time, 9);
      this.drawRule("grid", time);
      const room = 2 * Math.min(this.x(time), WAVE.names + this.width - this.x(time));
      this.drawLabel("", this.x(time), WAVE.axis + 14, room, label);
    }
  }

  drawFrames() {
    const frames = this.report.frames;
    const first = Math.max(lastAt(frames, this.start), 0);
    for (const frame of frames.slice(first, lastAt(frames, this.start + this.span) + 1)) {
      this.drawBox("band", frame.time, frame.end, WAVE.band, frame.meaning);
    }
  }

  /**
   * @param {number} wire
   * @param {{time: number, levels: string}[]} visible
   * @param {(index: number) => number} endOf when the visible sample of that index ends
   */
  drawWire(wire, visible, endOf) {
    const top = WAVE.top + wire * WAVE.lane;
    const middle = top + WAVE.swing / 2;
    /** @type {Record<string, number>} */
    const heights = { 1: top, z: middle, 0: top + WAVE.swing };
    let path = "";
    let from = 0;
    let filledColumn = -1;
    visible.forEach(({ levels }, i) => {
      const level = levels[wire];
      if (level && visible[i + 1]?.levels[wire] === level) {
        return;
      }
      const [start, end] = [visible[from].time, endOf(i)];
      const [left, right] = [this.x(start), this.x(end)];
      const afterEdge = from > 0 && visible[from - 1].levels;
      from = i + 1;
      // However many pulses fall into one pixel, it is drawn once.
      if (!level || right === filledColumn) {
        return;
      }
      path += `${afterEdge ? "L" : "M"}${left} ${heights[level]}H${right}`;
      if (left === right) {
        filledColumn = left;
      } else if (afterEdge && visible[i + 1]?.levels) {
        const y = level === "z" ? middle - 4 : middle + 4;
        this.drawLabel("", (left + right) / 2, y, right - left, formatTime(end - start));
      }
    });
    this.add("path", { class: "wire", d: path });
    this.add("text", { class: "name", x: 0, y: middle + 4 }, this.report.wires[wire]);
  }

  /**
   * @param {string} className
   * @param {number} start
   * @param {number} end
   * @param {number} height
   * @param {string} label
   */
  drawBox(className, start, end, height, label) {
    const x = this.x(start);
    const width = this.x(end) - x;
    if (width >= 1) {
      this.add("rect", { class: className, x, width, height, rx: 3 });
      this.drawLabel("meaning", x + width / 2, height / 2 + 4, width, label);
    }
  }

  /**
   * @param {string} className
   * @param {number} time
   */
  drawRule(className, time) {
    if (this.inView(time)) {
      this.add("path", { class: className, d: `M${this.x(time)} ${WAVE.band}V${WAVE.axis}` });
    }
  }

  /**
   * Draws the text only if it fits into `room`.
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
   * Times out of view land on the nearer edge.
   * @param {number} time
   */
  x(time) {
    const share = Math.min(Math.max((time - this.start) / this.span, 0), 1);
    return WAVE.names + Math.round(share * this.width);
  }
}
