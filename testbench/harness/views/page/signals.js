/* global lastAt */
/* exported scanSamples, wireBytes */

// What the waveform derives from a report: the bytes on the wires, and the SEG and GRID pins.

/**
 * Finds each group of eight clock pulses while an STB is low.
 * @param {RunReport} report
 * @param {Levels[]} samples
 */
function wireBytes({ wires, frames }, samples) {
  const [clock, data] = ["clock", "data"].map((use) => wires.findIndex((wire) => wire.use === use));
  const strobes = wires.flatMap(({ name }, i) => (name.startsWith("STB") ? [i] : []));
  /** @type {WireByte[]} */
  const bytes = [];
  /** @type {{decoded: string[], bits: number, value: number, time: number} | null} */
  let open = null;
  for (let i = 1; i < samples.length; i++) {
    const { time, levels } = samples[i];
    const before = samples[i - 1].levels;
    if (!before || !strobes.some((strobe) => levels[strobe] === "0")) {
      open = null;
    } else if (strobes.some((strobe) => levels[strobe] < before[strobe])) {
      // Where DIO changes together with CLK, only the chip knows what it took.
      const frame = frames[lastAt(frames, time)];
      const decoded = frame?.time === time ? frame.bytes.split(" and ")[0].match(/\w\w/g) : null;
      open = { decoded: decoded ?? [], bits: 0, value: 0, time };
    } else if (open && levels[clock] < before[clock] && open.bits === 0) {
      open.time = time;
    } else if (open && levels[clock] > before[clock]) {
      open.value |= (levels[data] === "0" ? 0 : 1) << open.bits++;
      if (open.bits === 8) {
        const text = open.decoded.shift() ?? open.value.toString(16).toUpperCase().padStart(2, "0");
        bytes.push({ time: open.time, end: time, text });
        Object.assign(open, { bits: 0, value: 0, time });
      }
    }
  }
  return bytes;
}

/**
 * Returns the levels of one module's SEG and then GRID pins, from before `from` until `to`.
 * @param {Scan} scan
 * @param {number} module
 * @param {number} from
 * @param {number} to
 */
function scanSamples(scan, module, from, to) {
  const { step, stepsPerSlot, segments, grids, schedules, modules } = scan;
  const history = modules[module];
  /** @type {Levels[]} */
  const samples = [];
  for (let time = Math.max(from - step * stepsPerSlot, 0); time <= to && history.length > 0; ) {
    const present = Math.max(lastAt(history, time), 0);
    const { start } = history[present];
    const count = Math.floor((time - start) / step + 1e-4);

    // The chip takes its registers at the start of each slot.
    const slotStart = start + (count - (count % stepsPerSlot)) * step;
    const { schedule, words, keysFrom } = history[Math.max(lastAt(history, slotStart + 1e-3), 0)];
    const steps = schedules[schedule];
    const [grid, possible, sinking] = steps[count % steps.length] ?? [0, 0, 0];
    const driven = grid >= 0 ? possible & words[grid] : keysFrom < slotStart ? possible : 0;
    const levels = [
      ...segments.map(({ line }) => (driven >> line) & 1),
      ...grids.map(({ line }) => 1 - ((sinking >> line) & 1)),
    ].join("");
    samples.push({ time, levels });

    // A change of mode starts the scan anew, in the middle of a step.
    const nextStep = Math.max(start + (count + 1) * step, time + 1);
    time = Math.min(nextStep, history[present + 1]?.time ?? Infinity);
  }
  return samples;
}
