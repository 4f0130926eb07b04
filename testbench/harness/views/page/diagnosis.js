/* global counted, element, fillSection, formatMoment, formatTime, row */
/* exported showDiagnosis */

// Shows the findings, notes, expectations and timing margins, which the terminal prints at the end
// of a run. The --html report and the live page both use this file.

/** @typedef {(time: number) => void} Visit moves the page and its waveform to a simulated time */

/**
 * Returns an array with one element that shows the call stack, or an empty array if there are no
 * calls.
 * @param {string} opening the words before the innermost call
 * @param {string[]} calls
 */
function stackNodes(opening, calls) {
  const text = `${opening} ${calls.join("\ncalled from ")}`;
  return calls.length ? [element("code", "wide stack", text)] : [];
}

/**
 * @param {Finding} found
 * @param {Visit | null} visit
 */
function findingRow(found, visit) {
  const repeats = found.count > 1 ? `, ${counted(found.count, "time")}` : "";
  const made = row(
    visit && (() => visit(found.time)),
    element("b", "", `${found.severity}: ${found.rule}`),
    element("span", "quiet", `at ${formatTime(found.time)}${repeats}`),
    element("span", "wide", found.message),
    ...stackNodes("in", found.where)
  );
  made.classList.add(found.severity);
  return made;
}

/**
 * @param {Expectation} check
 * @param {Visit | null} visit
 */
function expectationRow(check, visit) {
  const seen = check.seen.length ? `. The display showed ${check.seen.join(", ")}` : "";
  const detail = `Line ${check.line}: expected ${check.expected}, but got ${check.actual}${seen}`;
  return row(
    visit && (() => visit(check.time)),
    element("span", "quiet", formatMoment(check.time)),
    element("code", "", check.step),
    check.passed ? element("span", "good", "passed") : element("b", "error", "failed"),
    ...(check.passed ? [] : [element("span", "wide error", detail)])
  );
}

/**
 * @param {Margin} margin
 * @param {Visit | null} visit
 */
function marginRow({ rule, limit, worst, time }, visit) {
  if (worst === null) {
    return row(null, rule, formatTime(limit), "not seen", "");
  }
  const spare = worst - limit;
  return row(
    visit && (() => visit(time)),
    rule,
    formatTime(limit),
    formatTime(worst),
    element("span", spare < 0 ? "error" : "good", (spare > 0 ? "+" : "") + formatTime(spare))
  );
}

/**
 * Fills in the sections of the diagnosis.
 * @param {Diagnosis} diagnosis
 * @param {Visit | null} visit
 * @param {(id: string, data: unknown, draw: () => void) => void} update is called for each section,
 *   and calls `draw` if the section has to be redrawn
 */
function showDiagnosis(diagnosis, visit, update = (id, data, draw) => draw()) {
  const { crash, stack, reasons, findings, notes, expectations, margins } = diagnosis;
  update("findings", [crash, reasons, findings], () => {
    const problems = [
      ...(crash ? [element("p", "reason error", `The firmware crashed: ${crash}`)] : []),
      ...stackNodes("in", crash ? stack : []),
      ...reasons.map((reason) => element("p", "reason warning", reason)),
      ...findings.map((found) => findingRow(found, visit)),
    ];
    fillSection("findings", problems.length ? problems : [element("p", "quiet", "None.")]);
  });
  update("stack", stack, () => fillSection("stack", stackNodes("in", crash ? [] : stack)));
  update("notes", notes, () => fillSection("notes", notes.map((note) => element("p", "", note))));
  update("expectations", expectations, () => {
    const failedFirst = [...expectations].sort((a, b) => Number(a.passed) - Number(b.passed));
    fillSection("expectations", failedFirst.map((check) => expectationRow(check, visit)));
  });
  update("margins", margins, () => {
    const captions = row(null, "Rule", "Limit", "Shortest", "Margin");
    captions.classList.add("quiet");
    const limits = margins.map((margin) => marginRow(margin, visit));
    fillSection("margins", limits.length ? [captions, ...limits] : []);
  });
}
