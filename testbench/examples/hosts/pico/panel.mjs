// Connects three pins of an RP2040 in rp2040js to `tm16sim pipe`.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";

/** Maps each value of rp2040js's GPIOPinState to a character for the pipe's `pins` request. */
const LEVELS = "01zuzz";

/**
 * Creates a FIFO and returns its two ends. The firmware needs each answer within one instruction,
 * and Node's own pipes to a child process cannot be read synchronously.
 * @returns {{reader: number, writer: number}}
 */
function blockingPipe() {
  const folder = fs.mkdtempSync(`${os.tmpdir()}/tm16xx-`);
  const path = `${folder}/fifo`;
  execFileSync("mkfifo", [path]);
  // Opening one end of a FIFO blocks until the other end is open, so both are opened first.
  const both = fs.openSync(path, "r+");
  const ends = { reader: fs.openSync(path, "r"), writer: fs.openSync(path, "w") };
  fs.closeSync(both);
  fs.rmSync(folder, { recursive: true });
  return ends;
}

export class Panel {
  /**
   * @param {any} mcu The RP2040 object of rp2040js.
   * @param {{stb: number, clk: number, dio: number}} pins The GPIO numbers of the three wires.
   * @param {string[]} options The command-line options for `tm16sim pipe`.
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
    /** This becomes false when tm16sim exits, for example at the limit set by --time. */
    this.running = true;
    this.mcu = mcu;
    this.requests = requests.writer;
    this.answers = answers.reader;

    const wires = [pins.stb, pins.clk, pins.dio].map((number) => mcu.gpio[number]);
    for (const wire of wires) {
      wire.addListener(() => this.tell(`pins ${wires.map((each) => LEVELS[each.value]).join("")}`));
    }
    // DIO is queried at the exact time at which the firmware reads the pin, so that the model can
    // report a read that comes too early.
    Object.defineProperty(mcu.gpio[pins.dio], "rawInputValue", {
      get: () => this.ask("dio?") === 1,
      set: () => {},
    });
  }

  /** @param {string} request A request that has no answer, such as "press S1". */
  tell(request) {
    try {
      fs.writeSync(this.requests, `${Math.round(this.mcu.clock.nanos)} ${request}\n`);
    } catch (error) {
      this.running = false;
    }
  }

  /**
   * @param {string} question A request that has an answer, such as "text?".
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
