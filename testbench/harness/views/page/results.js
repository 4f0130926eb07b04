/* global byId, counted, element, fillSection, formatMoment, formatTime, row */
/* global showDiagnosis, uartNodes */
/* exported showResults */

// Fills in the parts of the --html report that do not depend on the time slider.

/** @param {RunReport} report */
function showHeader(report) {
  const { diagnosis } = report;
  const name = report.input.replace(/^.*\//, "");
  document.title = `${name} – tm16sim`;
  byId("input").textContent = name;
  byId("summary").textContent = [
    report.chip.toUpperCase(),
    `board ${report.board}`,
    `${formatTime(report.end)} simulated${report.interrupted ? ", then interrupted" : ""}`,
    counted(report.frames.length + report.leftOut.frames, "transaction"),
  ].join(" · ");

  const tally = (/** @type {unknown[]} */ items, /** @type {string} */ noun) =>
    items.length > 0 ? [counted(items.length, noun)] : [];
  const findings = (/** @type {string} */ severity) =>
    tally(diagnosis.findings.filter((found) => found.severity === severity), severity);
  const errors = [
    ...(diagnosis.crash ? ["Firmware crashed"] : []),
    ...tally(diagnosis.expectations.filter((check) => !check.passed), "failed expectation"),
    ...findings("error"),
  ];
  const faults = [...errors, ...findings("warning")];
  byId("verdict").textContent = faults.join(", ") || "No errors or warnings";
  byId("verdict").className = errors.length ? "error" : faults.length ? "warning" : "good";
}

/**
 * Creates a row for each press and each release. The changes of a bouncing contact share one row.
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

/**
 * Returns a paragraph for each kind of data that the page had to drop to limit its size.
 * @param {RunReport["leftOut"]} leftOut
 */
function omissions({ frames, edges, lookStep, scanStep, keys, uartBytes }) {
  const step = formatTime(lookStep);
  return [
    frames &&
      `${counted(frames, "transaction")}. The list keeps the start and the end of the run, the ` +
        "transactions around each finding, and many that differ from the preceding ones. " +
        "Use --frames to get all transactions.",
    edges &&
      `${counted(edges, "edge")} of the waveform. The waveform keeps the start and the end of ` +
        "the run, and the edges around each finding. Use --vcd to get all edges.",
    lookStep &&
      `Some pictures that were shown for less than ${step}. The panel may lag by up to that time.`,
    scanStep &&
      `Some contents of the display RAM that lasted for less than ${formatTime(scanStep)}. ` +
        "SEG and GRID may lag by up to that time.",
    keys && `${counted(keys, "key change")} from the middle of the run.`,
    uartBytes && `The first ${counted(uartBytes, "byte")} of the UART output.`,
  ].flatMap((text) => text || []);
}

/**
 * Fills in the header and the sections in the right-hand column.
 * @param {RunReport} report
 * @param {Visit} visit
 */
function showResults(report, visit) {
  showHeader(report);
  showDiagnosis(report.diagnosis, visit);
  fillSection("keys", keyRows(report.keys, visit));
  fillSection("uart", uartNodes(report.uart));
  fillSection("left-out", omissions(report.leftOut).map((text) => element("p", "", text)));
}
