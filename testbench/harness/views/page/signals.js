/* global lastAt */
/* exported scanSamples, wireBytes */

// Derives two things from a report for the waveform: the bytes on the wires, and the levels of the
// SEG and GRID pins.

/**
 * Returns a function that tells whether a sample starts a transaction, ends a transaction, or does
 * neither.
 * @param {RunReport} report
 * @param {number} clock the index of the clock wire
 * @param {number} data the index of the data wire
 * @returns {(before: string, levels: string, clockStood: boolean) => "begin" | "end" | ""}
 */
function delimiterOf({ wires, link }, clock, data) {
  const strobes = wires.flatMap(({ name }, i) => (name.startsWith("STB") ? [i] : []));
  return (before, levels, clockStood) => {
    const fell = (/** @type {number} */ wire) => levels[wire] === "0" && before[wire] !== "0";
    if (!link.twoWire) {
      return strobes.some(fell) ? "begin" : strobes.some((i) => levels[i] === "0") ? "" : "end";
    }
    const rose = levels[data] !== "0" && before[data] === "0";
    return levels[clock] === "0" || !clockStood ? "" : fell(data) ? "begin" : rose ? "end" : "";
  };
}

/**
 * Returns the bytes on the wires, by finding each group of eight clock pulses within a transaction.
 * @param {RunReport} report
 * @param {Levels[]} samples
 */
function wireBytes(report, samples) {
  const { wires, frames, link } = report;
  const [clock, data] = ["clock", "data"].map((use) => wires.findIndex((wire) => wire.use === use));
  const delimiter = delimiterOf(report, clock, data);
  /** @type {WireByte[]} */
  const bytes = [];
  /** @type {{decoded: string[], bits: number, value: number, time: number} | null} */
  let open = null;
  let lastRise = -1;
  for (let i = 1; i < samples.length; i++) {
    const { time, levels } = samples[i];
    const before = samples[i - 1].levels;
    const event = before && levels ? delimiter(before, levels, time > lastRise) : "end";
    const clockRose = levels[clock] > before[clock];
    lastRise = clockRose ? time : lastRise;
    if (event === "end") {
      open = null;
    } else if (event === "begin") {
      // If DIO changes together with CLK, the samples are ambiguous. The labels therefore show the
      // bytes that the chip decoded, where the report has them.
      const frame = frames[lastAt(frames, time)];
      const decoded = frame?.time === time ? frame.bytes.split(" and ")[0].match(/\w\w/g) : null;
      open = { decoded: decoded ?? [], bits: 0, value: 0, time };
    } else if (open && levels[clock] < before[clock] && open.bits === 0) {
      open.time = time;
    } else if (open && clockRose) {
      const place = link.msbFirst ? 7 - open.bits : open.bits;
      open.value |= open.bits++ >= 0 && levels[data] !== "0" ? 1 << place : 0;
      if (open.bits === 8) {
        const text = open.decoded.shift() ?? open.value.toString(16).toUpperCase().padStart(2, "0");
        bytes.push({ time: open.time, end: time, text });
        // The clock pulse of an ACK is not part of any byte, so the count restarts at -1.
        Object.assign(open, { bits: link.acknowledges ? -1 : 0, value: 0, time });
      }
    }
  }
  return bytes;
}

/**
 * Returns the levels of one chip's SEG and GRID pins between the times `from` and `to`. The samples
 * start one slot earlier than `from`. Each sample lists the SEG pins first and then the GRID pins.
 * @param {Scan} scan
 * @param {number} module
 * @param {number} from
 * @param {number} to
 */
function scanSamples(scan, module, from, to) {
  const { step, stepsPerSlot, segments, grids, schedules, modules } = scan;
  const segmentOff = Number(scan.commonAnode);
  const history = modules[module];
  /** @type {Levels[]} */
  const samples = [];
  for (let time = Math.max(from - step * stepsPerSlot, 0); time <= to && history.length > 0; ) {
    const present = Math.max(lastAt(history, time), 0);
    const { start } = history[present];
    const count = Math.floor((time - start) / step + 1e-4);

    // The chip applies its registers at the start of each slot.
    const slotStart = start + (count - (count % stepsPerSlot)) * step;
    const { schedule, words, keysFrom } = history[Math.max(lastAt(history, slotStart + 1e-3), 0)];
    const steps = schedules[schedule];
    const [grid, possible, conducting] = steps[count % steps.length] ?? [0, 0, 0];
    const driven = grid >= 0 ? possible & words[grid] : keysFrom < slotStart ? possible : 0;
    const levels = [
      ...segments.map(({ line }) => ((driven >> line) & 1) ^ segmentOff),
      ...grids.map(({ line }) => ((conducting >> line) & 1) ^ segmentOff ^ 1),
    ].join("");
    samples.push({ time, levels });

    // A change of display mode restarts the scan, possibly in the middle of a step.
    const nextStep = Math.max(start + (count + 1) * step, time + 1);
    time = Math.min(nextStep, history[present + 1]?.time ?? Infinity);
  }
  return samples;
}
