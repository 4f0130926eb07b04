// What html_report.cpp puts into the page. Times are in nanoseconds.

interface Timed { time: number }
interface Look extends Timed { text: string; brightness: string; opacities: number[] }
interface Frame extends Timed { number: number; end: number; bytes: string; meaning: string }
interface KeyChange extends Timed { key: string; pressed: boolean }
interface Finding extends Timed { rule: string; severity: string; count: number; message: string }
interface Margin extends Timed { rule: string; limit: number; worst: number | null }

interface Expectation extends Timed {
  line: number;
  step: string;
  passed: boolean;
  expected: string;
  actual: string;
}

/** From this time on, "0", "1" or "z" for each wire. It is "" where nothing was kept. */
type Sample = [time: number, levels: string];

interface RunReport {
  input: string;
  chip: string;
  board: string;
  end: number;
  crash: string;
  whyDark: string;
  interrupted: boolean;
  notes: string[];
  uart: string;
  looks: Look[];
  frames: Frame[];
  keys: KeyChange[];
  findings: Finding[];
  margins: Margin[];
  expectations: Expectation[];
  wires: string[];
  samples: Sample[];
  leftOut: { frames: number; keys: number; edges: number; uartBytes: number; lookStep: number };
}
