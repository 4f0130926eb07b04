// What html_report.cpp puts into the page. Times are in nanoseconds.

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
  /** The firmware's calls that first caused it, innermost first. */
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
  /** Where the firmware has crashed, hangs or is halted. */
  stack: string[];
  /** Why the display is dark, and why a key press did not arrive. */
  reasons: string[];
  notes: string[];
  findings: Finding[];
  margins: Margin[];
  expectations: Expectation[];
}

/** A chip's registers from this time on. `start` is when its scan began. */
interface Registers extends Timed { start: number; keysFrom: number; schedule: string; words: number[] }

/** The slot's grid or -1 for the key slot, the SEG lines that can be on, and the GRID that is. */
type ScanStep = [grid: number, segments: number, grids: number];

interface Scan {
  step: number;
  /** SEG is low and GRID is high when on. */
  commonAnode: boolean;
  stepsPerSlot: number;
  segments: { name: string; line: number }[];
  grids: { name: string; line: number }[];
  schedules: Record<string, ScanStep[]>;
  modules: Registers[][];
}

/** From this time on, "0", "1" or "z" for each wire. It is "" where nothing was kept. */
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
