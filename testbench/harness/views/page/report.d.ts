// The types of the JSON data that html_report.cpp embeds in the report. Times are in nanoseconds.

interface Timed { time: number }
interface Look extends Timed { text: string; brightness: string; opacities: number[] }
interface Frame extends Timed { number: number; end: number; bytes: string; meaning: string }
interface KeyChange extends Timed { key: string; pressed: boolean }
interface Margin extends Timed { rule: string; limit: number; worst: number | null }

interface Finding extends Timed {
  rule: string;
  severity: string;
  count: number;
  message: string;
  /** The firmware's call stack at the first violation, with the innermost call first. */
  where: string[];
}

interface Expectation extends Timed {
  line: number;
  step: string;
  passed: boolean;
  expected: string;
  actual: string;
  seen: string[];
}

interface Diagnosis {
  crash: string;
  /** The firmware's call stack, if the firmware has crashed, seems to hang or is halted. */
  stack: string[];
  /** The sentences that explain a dark display and a lost key press. */
  reasons: string[];
  notes: string[];
  findings: Finding[];
  margins: Margin[];
  expectations: Expectation[];
}

/**
 * A chip's registers from `time` on. `start` is the time at which the scan started, and `keysFrom`
 * is the time at which the key scan started. `words` has the RAM bits of each grid.
 */
interface Registers extends Timed { start: number; keysFrom: number; schedule: string; words: number[] }

/**
 * One step of a scan period. Each slot is divided into Scan.stepsPerSlot equal steps. `grid` is the
 * index of the slot's grid, or -1 for the key slot. `segments` is a mask of the SEG lines that can
 * be on, and `grids` is a mask of the GRID lines that are on.
 */
type ScanStep = [grid: number, segments: number, grids: number];

interface Scan {
  step: number;
  /** True if an active SEG pin is low and an active GRID pin is high. */
  commonAnode: boolean;
  stepsPerSlot: number;
  segments: { name: string; line: number }[];
  grids: { name: string; line: number }[];
  schedules: Record<string, ScanStep[]>;
  modules: Registers[][];
}

/**
 * The wires from `time` on, with "0", "1" or "z" for each wire. An empty string marks a gap in the
 * recording.
 */
type Sample = [time: number, levels: string];

interface Levels extends Timed { levels: string }
interface WireByte extends Timed { end: number; text: string }

interface RunReport {
  input: string;
  chip: string;
  board: string;
  end: number;
  interrupted: boolean;
  diagnosis: Diagnosis;
  uart: string;
  looks: Look[];
  frames: Frame[];
  keys: KeyChange[];
  keyNames: string[];
  wires: { name: string; use: "select" | "clock" | "data" | "output" }[];
  link: { twoWire: boolean; msbFirst: boolean; acknowledges: boolean };
  scan: Scan | null;
  samples: Sample[];
  leftOut: Record<"frames" | "keys" | "edges" | "uartBytes" | "lookStep" | "scanStep", number>;
}
