/* global element */
/* exported uartNodes */

// Renders the firmware's UART output as a terminal would show it.

/** The sixteen standard colours of a terminal, for a dark background. */
const UART_PALETTE = [
  ...["#6e7681", "#ff7b72", "#56d364", "#e3b341", "#79a8ff", "#d2a8ff", "#56d4dd", "#d8dce2"],
  ...["#8b949e", "#ffa198", "#7ee787", "#f5d67b", "#a5c8ff", "#e2c5ff", "#a2eef2", "#ffffff"],
];

/** @typedef {{color: string, backgroundColor: string, fontWeight: string}} UartStyle */

/** @type {UartStyle} */
const UART_PLAIN = { color: "", backgroundColor: "", fontWeight: "" };

/** @param {number} index in the palette of 256 colours */
function paletteColour(index) {
  if (index < 16) {
    return UART_PALETTE[index];
  }
  const cube = [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6);
  const parts = index < 232 ? cube.map((n) => n && 55 + 40 * n) : Array(3).fill(10 * index - 2312);
  return `rgb(${parts})`;
}

/**
 * Emulates a terminal with unlimited scrollback. It handles carriage returns, backspaces, and the
 * escape sequences that set colours, move the cursor or erase text. It ignores all other sequences.
 */
class UartScreen {
  constructor() {
    /** @type {{character: string, style: UartStyle}[][]} */
    this.lines = [[]];
    this.top = 0; // The index of the screen's first line. Earlier lines have scrolled off.
    this.row = 0;
    this.column = 0;
    this.style = UART_PLAIN;
    this.saved = { row: 0, column: 0 };
  }

  /** @param {string} text */
  write(text) {
    // The pattern also matches an escape sequence that the end of the text cuts short.
    // eslint-disable-next-line no-control-regex
    const tokens = /\x1b\[([0-?]*)[ -/]*([@-~]|$)|\x1b\][^\x07\x1b\n]*|\x1b[ -/]*[0-~]?|[^]/gu;
    for (const [token, parameters, command] of text.matchAll(tokens)) {
      if (command) {
        // In "38:2::r:g:b", the empty field is the colour space, which is ignored.
        this.obey(command, parameters.replace(/::/g, ":").split(/[;:]/).map(Number));
      } else if (token === "\x1b7" || token === "\x1b8") {
        this.obey(token === "\x1b7" ? "s" : "u", []);
      } else if (token === "\n") {
        this.moveTo(this.row + 1, 0);
      } else if (token === "\r" || token === "\b") {
        this.moveTo(this.row, token === "\r" ? 0 : this.column - 1);
      } else if (token === "\t") {
        this.column += 8 - (this.column % 8);
      } else if (!/^\p{Cc}/u.test(token)) {
        this.put(token);
      }
    }
  }

  /** @param {string} character */
  put(character) {
    const line = this.lines[this.row];
    while (line.length < this.column) {
      line.push({ character: " ", style: UART_PLAIN });
    }
    line[this.column++] = { character, style: this.style };
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  moveTo(row, column) {
    this.row = Math.max(row, this.top);
    this.column = Math.max(column, 0);
    while (this.lines.length <= this.row) {
      this.lines.push([]);
    }
  }

  /**
   * @param {string} command the last character of a control sequence
   * @param {number[]} numbers
   */
  obey(command, numbers) {
    // Programs ask for row or column 999 to reach the edge of the screen, so the numbers are capped
    // at 50 rows and 132 columns.
    const count = (/** @type {number} */ n, most = 132) => Math.min(numbers[n] || 1, most);
    const rows = count(0, 50);
    /** @type {Record<string, () => void>} */
    const actions = {
      A: () => this.moveTo(this.row - rows, this.column),
      B: () => this.moveTo(Math.min(this.row + rows, this.lines.length), this.column),
      C: () => this.moveTo(this.row, this.column + count(0)),
      D: () => this.moveTo(this.row, this.column - count(0)),
      G: () => this.moveTo(this.row, count(0) - 1),
      H: () => this.moveTo(this.top + rows - 1, count(1) - 1),
      J: () => this.eraseScreen(numbers[0]),
      K: () => this.eraseLine(numbers[0]),
      m: () => this.setStyle(numbers),
      s: () => (this.saved = { row: this.row, column: this.column }),
      u: () => this.moveTo(this.saved.row, this.saved.column),
    };
    actions[command === "f" ? "H" : command]?.();
  }

  /** @param {number} extent 0 erases after the cursor, 1 before the cursor, and 2 the whole line */
  eraseLine(extent) {
    const line = this.lines[this.row];
    if (extent === 1) {
      line.fill({ character: " ", style: UART_PLAIN }, 0, this.column + 1);
    } else {
      line.splice(extent === 2 ? 0 : this.column);
    }
  }

  /** @param {number} extent as for eraseLine(). Erasing the whole screen keeps it as scrollback. */
  eraseScreen(extent) {
    if (extent === 0) {
      this.eraseLine(0);
      this.lines.splice(this.row + 1);
    } else if (extent === 1) {
      this.lines.slice(this.top, this.row).forEach((line) => line.splice(0));
      this.eraseLine(1);
    } else if (extent === 2) {
      this.top = this.lines.length - (this.lines[this.lines.length - 1].length ? 0 : 1);
      this.moveTo(this.top, 0);
    }
  }

  /** @param {number[]} codes */
  setStyle(codes) {
    const style = { ...this.style };
    for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
      const [tens, ones] = [Math.floor(code / 10), code % 10];
      const layer = tens === 3 || tens === 9 ? "color" : "backgroundColor";
      if (code === 0) {
        Object.assign(style, UART_PLAIN);
      } else if (code === 1 || code === 22) {
        style.fontWeight = code === 1 ? "bold" : "";
      } else if (code === 38 || code === 48) {
        const indexed = codes.shift() === 5;
        style[layer] = indexed ? paletteColour(codes.shift() ?? 0) : `rgb(${codes.splice(0, 3)})`;
      } else if ([3, 4, 9, 10].includes(tens)) {
        style[layer] = ones < 8 ? UART_PALETTE[ones + (tens < 9 ? 0 : 8)] : "";
      }
    }
    this.style = style;
  }
}

/**
 * Returns DOM nodes that show the UART's output as a terminal would. The text is never parsed as
 * markup.
 * @param {string} text
 */
function uartNodes(text) {
  const screen = new UartScreen();
  screen.write(text);
  /** @type {{text: string, style: UartStyle}[]} */
  const runs = [];
  const lineEnd = { character: "\n", style: UART_PLAIN };
  for (const { character, style } of screen.lines.flatMap((line) => [...line, lineEnd])) {
    if (runs[runs.length - 1]?.style !== style) {
      runs.push({ text: "", style });
    }
    runs[runs.length - 1].text += character;
  }
  const last = runs[runs.length - 1];
  last.text = last.text.replace(/\n{1,2}$/, "");
  return runs.filter((run) => run.text).map((run) => {
    const span = element("span", "", run.text);
    Object.assign(span.style, run.style);
    return span;
  });
}
