/* global byId, counted, element, fillSection, findingRow, formatMoment, formatTime, row */
/* exported showResults */

/** @typedef {(time: number) => void} Visit goes to a moment and shows the waveform there */

/** @param {RunReport} report */
function showHeader(report) {
  const name = report.input.replace(/^.*\//, "");
  document.title = `${name} – tm16sim`;
  byId("input").textContent = name;
  byId("summary").textContent = [
    report.chip.toUpperCase(),
    `board ${report.board}`,
    `${formatTime(report.end)} simulated${report.interrupted ? ", then interrupted" : ""}`,
    counted(report.frames.length + report.leftOut.frames, "frame"),
  ].join(" · ");

  const tally = (/** @type {unknown[]} */ items, /** @type {string} */ noun) =>
    items.length > 0 ? [counted(items.length, noun)] : [];
  const findings = (/** @type {string} */ severity) =>
    tally(report.findings.filter((found) => found.severity === severity), severity);
  const errors = [
    ...(report.crash ? ["Firmware crashed"] : []),
    ...tally(report.expectations.filter((check) => !check.passed), "failed expectation"),
    ...findings("error"),
  ];
  const faults = [...errors, ...findings("warning")];
  byId("verdict").textContent = faults.join(", ") || "No errors or warnings";
  byId("verdict").className = errors.length ? "error" : faults.length ? "warning" : "good";
}

/**
 * @param {Expectation} check
 * @param {Visit} visit
 */
function expectationRow(check, visit) {
  const detail = `Line ${check.line}: expected ${check.expected}, but got ${check.actual}`;
  return row(
    () => visit(check.time),
    element("span", "quiet", formatMoment(check.time)),
    element("code", "", check.step),
    check.passed ? element("span", "good", "passed") : element("b", "error", "failed"),
    ...(check.passed ? [] : [element("span", "wide error", detail)])
  );
}

/**
 * @param {Margin} margin
 * @param {Visit} visit
 */
function marginRow({ rule, limit, worst, time }, visit) {
  if (worst === null) {
    return row(null, rule, formatTime(limit), "not seen", "");
  }
  const spare = worst - limit;
  return row(
    () => visit(time),
    rule,
    formatTime(limit),
    formatTime(worst),
    element("span", spare < 0 ? "error" : "good", (spare > 0 ? "+" : "") + formatTime(spare))
  );
}

/**
 * A row for each press and release. The changes of a bouncing contact share one.
 * @param {KeyChange[]} changes
 * @param {Visit} visit
 */
function keyRows(changes, visit) {
  const settled = 10e6;
  /** @type {KeyChange[][]} */
  const bursts = [];
  changes.forEach((change, i) => {
    const before = changes[i - 1];
    if (before?.key !== change.key || change.time - before.time > settled) {
      bursts.push([]);
    }
    bursts[bursts.length - 1].push(change);
  });
  return bursts.map((burst) => {
    const { time, key } = burst[0];
    const state = burst[burst.length - 1].pressed ? "pressed" : "released";
    const when = element("span", "quiet", formatMoment(time));
    const what = burst.length > 1 ? `${state}, in ${burst.length} changes` : state;
    return row(() => visit(time), when, key, what);
  });
}

/** @param {RunReport["leftOut"]} leftOut */
function omissions({ frames, edges, lookStep, keys, uartBytes }) {
  const step = formatTime(lookStep);
  return [
    frames &&
      `${counted(frames, "frame")}. The list keeps the start, the end, the frames around ` +
        "findings, and many that differ from those before them. --frames writes them all.",
    edges &&
      `${counted(edges, "edge")} of the waveform. It keeps the start, the end and what ` +
        "surrounds each finding. --vcd writes all of it.",
    lookStep && `Some pictures that stood for less than ${step}: the panel may lag by that much.`,
    keys && `${counted(keys, "key change")} from the middle of the run.`,
    uartBytes && `The first ${counted(uartBytes, "byte")} of the UART output.`,
  ].flatMap((text) => text || []);
}

/**
 * Fills in all that does not change with the time slider.
 * @param {RunReport} report
 * @param {Visit} visit
 */
function showResults(report, visit) {
  const paragraph = (/** @type {string} */ text) => element("p", "", text);
  showHeader(report);

  const findings = report.findings.map((found) => findingRow(found, () => visit(found.time)));
  if (report.whyDark) {
    findings.unshift(paragraph(report.whyDark));
  }
  if (report.crash) {
    findings.unshift(element("p", "error", `The firmware crashed: ${report.crash}`));
  }
  fillSection("findings", findings.length ? findings : [element("p", "quiet", "None.")]);

  const failedFirst = [...report.expectations].sort((a, b) => Number(a.passed) - Number(b.passed));
  fillSection("expectations", failedFirst.map((check) => expectationRow(check, visit)));

  const margins = report.margins.map((margin) => marginRow(margin, visit));
  const captions = row(null, "Rule", "Limit", "Shortest", "Margin");
  fillSection("margins", margins.length ? [captions, ...margins] : []);

  fillSection("keys", keyRows(report.keys, visit));
  fillSection("uart", report.uart ? [report.uart] : []);
  fillSection("notes", report.notes.map(paragraph));
  fillSection("left-out", omissions(report.leftOut).map(paragraph));
}
