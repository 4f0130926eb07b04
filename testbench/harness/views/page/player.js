/* global byId, drawLook, drawnKeys, element, formatMoment, lastAt */
/* exported Player */

/** Shows the panel at the page's current time. The slider and the Play button change that time. */
class Player {
  /**
   * @param {RunReport} report
   * @param {(time: number) => void} onTime
   */
  constructor(report, onTime) {
    this.report = report;
    this.onTime = onTime;
    this.time = 0;
    this.animation = 0;
    this.speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));

    this.slider.max = `${report.end}`;
    this.slider.oninput = () => this.seek(this.slider.valueAsNumber);
    byId("play").onclick = () => (this.animation ? this.pause() : this.play());

    const presses = report.keys.filter(({ pressed }) => pressed);
    const failures = report.diagnosis.expectations.filter(({ passed }) => !passed);
    presses.forEach(({ time, key }) => this.mark(time, "key", key));
    for (const { time, severity, rule } of report.diagnosis.findings) {
      this.mark(time, severity, rule);
    }
    failures.forEach(({ time, step }) => this.mark(time, "error", step));
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.min(Math.max(time, 0), this.report.end);
    const shown = formatMoment(this.time);
    this.slider.valueAsNumber = this.time;
    this.slider.setAttribute("aria-valuetext", shown);
    byId("time").textContent = shown;
    this.showLook();
    this.showHeldKeys();
    this.onTime(this.time);
  }

  play() {
    if (this.time >= this.report.end) {
      this.seek(0);
    }
    let before = performance.now();
    const advance = () => {
      const now = performance.now();
      this.animation = requestAnimationFrame(advance);
      this.seek(this.time + Math.round((now - before) * 1e6 * Number(this.speed.value)));
      before = now;
      if (this.time >= this.report.end) {
        this.pause();
      }
    };
    byId("play").textContent = "Pause";
    advance();
  }

  pause() {
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    byId("play").textContent = "Play";
  }

  showLook() {
    const { looks } = this.report;
    const look = looks[lastAt(looks, this.time)] ?? { text: "", brightness: "dark", opacities: [] };
    drawLook(look);
  }

  showHeldKeys() {
    const { keys, keyNames } = this.report;
    const held = new Set();
    for (const { key, pressed } of keys.slice(0, lastAt(keys, this.time) + 1)) {
      held[pressed ? "add" : "delete"](key);
    }
    drawnKeys().forEach((key, i) => key.classList.toggle("down", held.has(keyNames[i])));
    byId("held").textContent = held.size ? `pressed: ${[...held].join(", ")}` : "";
  }

  /**
   * Puts a tick mark below the slider.
   * @param {number} time
   * @param {string} className
   * @param {string} title
   */
  mark(time, className, title) {
    const tick = element("i", className);
    tick.style.left = `${(100 * time) / this.report.end}%`;
    tick.title = title;
    byId("marks").append(tick);
  }
}
