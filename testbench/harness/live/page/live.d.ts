// The types of the JSON data that the server sends to the live page. LiveSetup is embedded in the
// page, and LiveState is the reply to a request for "state".

interface RamBit { pin: string; brief: string; lights: string }
/** One row of the table: a RAM byte, or a TC8168's D or C bits. `bits` has the lowest bit first. */
interface RamRow { group: string; name: string; pin: string; bits: RamBit[] }
/** The value of one row. `scanned` is a mask of the bits that the current display mode outputs. */
interface RamContents { value: number; written: boolean; scanned: number }

interface LiveSetup {
  run: string;
  input: string;
  chip: string;
  board: string;
  keys: string[];
  characters: string;
  canType: boolean;
  ram: RamRow[];
}

interface LiveState {
  /** The run's identifier. It differs from LiveSetup.run after a restart. */
  run: string;
  look: Look;
  slow: boolean;
  /** True if simulated time is stopped, whether by this page, a debugger or the platform. */
  paused: boolean;
  ended: boolean;
  /**
   * The number of transactions that may finish before the run pauses, or null if no pause was asked
   * for.
   */
  stepsLeft: number | null;
  canPause: boolean;
  canRestart: boolean;
  restarting: boolean;
  pressed: boolean[];
  /** For each key, whether a press or release is still pending. */
  waiting: boolean[];
  diagnosis: Diagnosis;
  settings: string[];
  ram: RamContents[];
  frames: Frame[];
  uart: string;
}

/** The data of the page that reports a failed restart. */
interface FailureState { run: string; message: string; canRestart: boolean }
