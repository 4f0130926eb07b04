/* global byId, formatTime, lastAt, scanSamples, wireBytes, WAVE, WaveformView */
/* exported Waveform */

/**
 * The sizes of the lanes, in pixels. A lane is the horizontal strip that shows one bus wire or
 * output pin. `pitch` is the distance between two lanes, and `swing` is the height of a pulse.
 */
const LANES = { bus: { pitch: 36, swing: 22 }, outputs: { pitch: 17, swing: 12 } };

/**
 * The report's waveform, which shows the wires around the current time as a logic analyser would.
 */
class Waveform {
  /**
   * @param {RunReport} report
   * @param {(time: number) => void} seek
   */
  constructor(report, seek) {
    this.report = report;
    this.samples = report.samples.map(([time, levels]) => ({ time, levels }));
    this.bytes = wireBytes(report, this.samples);
    this.view = new WaveformView(byId("waveform"));
    this.cursor = 0;
    this.outputs = /** @type {HTMLSelectElement} */ (byId("outputs"));

    byId("zoom-in").onclick = () => this.zoom(1 / 2);
    byId("zoom-out").onclick = () => this.zoom(2);
    window.addEventListener("resize", () => this.draw());
    this.view.svg.onpointerdown = (down) => this.drag(down, seek);
    this.view.svg.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    this.offerOutputs();
  }

  /** Fills the menu that selects which output pins are drawn below the bus. */
  offerOutputs() {
    const { scan, wires } = this.report;
    const modules = scan?.modules.length ?? Number(wires.some(({ use }) => use === "output"));
    for (let n = 0; n < modules; n++) {
      const pins = scan ? "SEG and GRID" : "D and C";
      this.outputs.add(new Option(modules > 1 ? `${pins} of module ${n + 1}` : pins, `${n}`));
    }
    this.outputs.add(new Option("Bus only", ""));
    this.outputs.hidden = modules === 0;
    this.outputs.onchange = () => this.draw();
    byId("zoom-scan").hidden = !scan;
    byId("zoom-scan").onclick = () => this.showScanPeriod();
  }

  /** @param {number} time */
  moveCursor(time) {
    this.cursor = time;
    if (!this.view.inView(time)) {
      this.view.start = time - this.view.span / 2;
    }
    this.draw();
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  show(start, end) {
    const margin = (end - start) / 10;
    this.view.start = start - margin;
    this.view.span = Math.max(end - start + 2 * margin, 10);
    this.draw();
  }

  /**
   * Zooms in on `time`, so that the nearby pulses are wide enough to be labelled with their
   * lengths.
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
    const reach = (this.samples[here]?.levels && distances.pop()) || this.view.span / 2;
    this.show(time - reach, time + reach);
  }

  /** Zooms to one scan period, in which every grid is driven once. */
  showScanPeriod() {
    const { scan, end } = this.report;
    if (scan) {
      const period = (scan.grids.length + 1) * scan.stepsPerSlot * scan.step;
      const start = Math.max(Math.min(this.cursor - period / 2, end - period), 0);
      this.show(start, start + period);
    }
  }

  /**
   * @param {number} factor
   * @param {number} [pivot] the time that stays where it is
   */
  zoom(factor, pivot) {
    const { view } = this;
    const fixed = pivot ?? (view.inView(this.cursor) ? this.cursor : view.start + view.span / 2);
    const span = Math.max(Math.min(view.span * factor, 2 * this.report.end), 10);
    view.start = fixed - ((fixed - view.start) * span) / view.span;
    view.span = span;
    this.draw();
  }

  /**
   * The wheel zooms around the pointer, and a sideways swipe moves the view.
   * @param {WheelEvent} event
   */
  turnWheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.view.start += (event.deltaX * pixels * this.view.span) / this.view.width;
      this.draw();
    } else {
      this.zoom(2 ** ((event.deltaY * pixels) / 200), this.view.timeUnder(event));
    }
  }

  /**
   * A drag moves the view, and a click sets the time.
   * @param {PointerEvent} down
   * @param {(time: number) => void} seek
   */
  drag(down, seek) {
    const { view } = this;
    const { start, svg } = view;
    const clicked = view.timeUnder(down);
    svg.setPointerCapture(down.pointerId);
    svg.onpointermove = (move) => {
      view.start = start - ((move.clientX - down.clientX) * view.span) / view.width;
      this.draw();
    };
    svg.onlostpointercapture = () => (svg.onpointermove = null);
    svg.onpointerup = (up) => {
      if (Math.abs(up.clientX - down.clientX) < 3) {
        seek(clicked);
      }
    };
  }

  /**
   * Returns the items that overlap the visible time range.
   * @template {Timed} T
   * @param {T[]} items
   */
  visible(items) {
    const { start, span } = this.view;
    return items.slice(Math.max(lastAt(items, start), 0), lastAt(items, start + span) + 1);
  }

  draw() {
    const { view, report } = this;
    view.clear();
    byId("span").textContent = `${formatTime(view.span, 1)} across`;
    for (const frame of this.visible(report.frames)) {
      view.drawBox("band", frame, 0, WAVE.band, frame.meaning);
    }
    for (const byte of this.visible(this.bytes)) {
      view.drawBox("byte", byte, WAVE.band + 4, WAVE.band, byte.text);
    }
    const top = WAVE.band + 12 + (this.bytes.length ? WAVE.band + 4 : 0);
    const bottom = this.drawScan(this.drawRecordedWires(top));

    const shapes = [...view.svg.children];
    view.drawAxis(this.cursor, bottom);
    // Appending the shapes again moves them in front of the axis lines.
    shapes.forEach((shape) => view.svg.append(shape));
    view.drawRule("cursor", this.cursor, bottom);
    view.svg.style.height = `${bottom + 18}px`;
  }

  /**
   * Draws the recorded wires, and returns the y coordinate below their last lane.
   * @param {number} top
   */
  drawRecordedWires(top) {
    const { view, report } = this;
    const visible = this.visible(this.samples);
    const end = this.samples[lastAt(this.samples, view.start + view.span) + 1]?.time ?? report.end;
    let y = top;
    for (const use of ["select", "clock", "data", ...(this.outputs.value ? ["output"] : [])]) {
      const { pitch, swing } = use === "output" ? LANES.outputs : LANES.bus;
      for (const [index, wire] of report.wires.entries()) {
        if (wire.use === use) {
          view.drawWire({ name: wire.name, index, top: y, swing }, visible, end);
          y += pitch;
        }
      }
    }
    visible.forEach(({ time, levels }, i) => {
      if (!levels) {
        const gap = { time, end: visible[i + 1]?.time ?? end };
        view.drawBox("gap", gap, top - 4, y - top, "left out of this page");
      }
    });
    return y;
  }

  /**
   * Draws the SEG and GRID pins, and returns the y coordinate below their last lane.
   * @param {number} top
   */
  drawScan(top) {
    const { view } = this;
    const { scan, end } = this.report;
    if (!scan || !this.outputs.value) {
      return top;
    }
    const { pitch, swing } = LANES.outputs;
    const pins = [...scan.segments, ...scan.grids];
    const tooDense = view.span / scan.step > 4 * view.width;
    const until = Math.min(view.start + view.span, end);
    const module = Number(this.outputs.value);
    const visible = tooDense ? [] : scanSamples(scan, module, view.start, until);
    pins.forEach(({ name }, index) =>
      view.drawWire({ name, index, top: top + index * pitch, swing }, visible, until)
    );
    if (tooDense) {
      view.drawBox("gap", { time: 0, end }, top, pins.length * pitch, "zoom in to see the scan");
    }
    return top + pins.length * pitch;
  }
}
