// Runs the firmware of a Raspberry Pi Pico in rp2040js, with a panel on three of its pins:
//
//   node run.mjs FIRMWARE.bin SECONDS [OPTIONS OF tm16sim pipe]
//
// Firmware that is built with the Pico SDK calls the boot ROM. For such firmware, set the
// environment variable PICO_BOOTROM to the path of a boot ROM image.

import fs from "node:fs";
import { Simulator } from "rp2040js";
import { Panel } from "./panel.mjs";

const PINS = { stb: 2, clk: 3, dio: 4 };
const CYCLE_NS = 8;
const SLICE_NS = 10e6;
/** The vector table follows the 256 bytes of flash that hold the second-stage boot loader. */
const VECTORS = 0x10000100;

const [firmware, seconds, ...options] = process.argv.slice(2);
if (!(Number(seconds) > 0)) {
  console.error("usage: node run.mjs FIRMWARE.bin SECONDS [OPTIONS OF tm16sim pipe]");
  process.exit(2);
}

const { rp2040: mcu, clock } = new Simulator();
if (process.env.PICO_BOOTROM) {
  const image = Uint8Array.from(fs.readFileSync(process.env.PICO_BOOTROM));
  mcu.loadBootrom(new Uint32Array(image.buffer));
}
mcu.flash.set(fs.readFileSync(firmware));
mcu.core.VTOR = VECTORS;
mcu.core.SP = mcu.readUint32(VECTORS);
mcu.core.PC = mcu.readUint32(VECTORS + 4) & ~1;

const panel = new Panel(mcu, PINS, options);
while (panel.running && clock.nanos < Number(seconds) * 1e9) {
  for (const end = clock.nanos + SLICE_NS; clock.nanos < end; ) {
    if (mcu.core.waiting) {
      clock.tick(Math.min(clock.nanosToNextAlarm || SLICE_NS, end - clock.nanos));
    } else {
      clock.tick(mcu.core.executeInstruction() * CYCLE_NS);
    }
  }
  panel.tell("wait"); // This advances the scenario and any live view while the pins are idle.
}
panel.finish().then((status) => process.exit(status));
