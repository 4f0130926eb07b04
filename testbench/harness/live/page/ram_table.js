/* global element, fillSection */
/* exported RamTable */

/**
 * The live page's table of the display RAM. Each bit shows its SEG pin, and below the pin the LED
 * that the bit lights on this board.
 */
class RamTable {
  /** @param {RamRow[]} rows */
  constructor(rows) {
    this.rows = rows.map((given) => ({
      value: element("b", ""),
      bits: given.bits.map((bit, n) => RamTable.makeBit(given, bit, n)),
    }));
    const lines = rows.flatMap(({ group, name, pin }, i) => {
      const { value, bits } = this.rows[i];
      const head = element("div", "head", element("span", "", `${name}: `, value), pin);
      const line = element("div", "byte", head, ...[...bits].reverse());
      return group && group !== rows[i - 1]?.group ? [element("h3", "", group), line] : [line];
    });
    fillSection("ram", lines);
  }

  /**
   * @param {RamRow} byte
   * @param {RamBit} bit
   * @param {number} number
   */
  static makeBit(byte, { pin, brief, lights }, number) {
    const made = element("div", "bit", element("span", "", pin || "–"), element("span", "", brief));
    const pins = [pin, byte.pin].filter((name) => name).join(" and ");
    const use = lights ? `, and lights ${lights}` : byte.pin && ", where this board has no LED";
    made.title = `Bit ${number} ${pin ? `drives ${pins}${use}` : "has no pin"}.`;
    return made;
  }

  /** @param {RamContents[]} contents */
  show(contents) {
    contents.forEach(({ value, written, scanned }, i) => {
      const line = this.rows[i];
      line.value.textContent = value.toString(16).toUpperCase().padStart(2, "0");
      line.value.className = written ? "" : "unwritten";
      line.value.title = written ? "" : "This byte has not been written since power-on.";
      line.bits.forEach((bit, n) => {
        bit.classList.toggle("set", ((value >> n) & 1) !== 0);
        bit.classList.toggle("idle", ((scanned >> n) & 1) === 0);
      });
    });
  }
}
