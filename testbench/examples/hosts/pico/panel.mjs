// Connects three pins of an RP2040 in rp2040js to `tm16sim pipe`.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";

/** The level that the verb `pins` takes for each value of rp2040js's GPIOPinState. */
const LEVELS = "01zuzz";

/**
 * Returns the two ends of a pipe. Firmware needs its answer within one instruction, and Node's own
 * pipes to a child cannot be read synchronously, so this is a FIFO.
 * @returns {{reader: number, writer: number}}
 */
function blockingPipe() {
  const folder = fs.mkdtempSync(`${os.tmpdir()}/tm16xx-`);
  const path = `${folder}/fifo`;
  execFileSync("mkfifo", [path]);
  const both = fs.openSync(path, "r+"); // Without it, each end would wait for the other.
  const ends = { reader: fs.openSync(path, "r"), writer: fs.openSync(path, "w") };
  fs.closeSync(both);
  fs.rmSync(folder, { recursive: true });
  return ends;
}

export class Panel {
  /**
   * @param {any} mcu The RP2040 of rp2040js.
   * @param {{stb: number, clk: number, dio: number}} pins
   * @param {string[]} options For `tm16sim pipe`.
   */
  constructor(mcu, pins, options) {
    const [requests, answers] = [blockingPipe(), blockingPipe()];
    const child = spawn(process.env.TM16SIM ?? "tm16sim", ["pipe", ...options], {
      stdio: [requests.reader, answers.writer, "inherit"],
    });
    fs.closeSync(requests.reader);
    fs.closeSync(answers.writer);
    /** @type {Promise<number>} */
    this.status = new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject));
    /** It becomes false when tm16sim has ended, as it does at its --time. */
    this.running = true;
    this.mcu = mcu;
    this.requests = requests.writer;
    this.answers = answers.reader;

    const wires = [pins.stb, pins.clk, pins.dio].map((number) => mcu.gpio[number]);
    for (const wire of wires) {
      wire.addListener(() => this.tell(`pins ${wires.map((each) => LEVELS[each.value]).join("")}`));
    }
    // The chip is asked at the very moment at which the firmware reads, so that a read which comes
    // too early is found.
    Object.defineProperty(mcu.gpio[pins.dio], "rawInputValue", {
      get: () => this.ask("dio?") === 1,
      set: () => {},
    });
  }

  /** @param {string} request Such as "press S1". */
  tell(request) {
    try {
      fs.writeSync(this.requests, `${Math.round(this.mcu.clock.nanos)} ${request}\n`);
    } catch (error) {
      this.running = false;
    }
  }

  /**
   * @param {string} question Such as "text?".
   * @returns {any} The answer, or null if tm16sim has ended.
   */
  ask(question) {
    this.tell(question);
    let answer = Buffer.alloc(0);
    while (this.running && !answer.includes("\n")) {
      const part = Buffer.alloc(4096);
      const count = fs.readSync(this.answers, part);
      answer = Buffer.concat([answer, part.subarray(0, count)]);
      this.running = count > 0;
    }
    return this.running ? JSON.parse(answer.toString()) : null;
  }

  /** Ends the run, and returns the exit status of tm16sim. */
  finish() {
    this.tell("wait");
    fs.closeSync(this.requests);
    return this.status;
  }
}
