// What live_page.cpp puts into the page, and answers to a request for "state".

interface RamBit { pin: string; brief: string; lights: string }
/** One byte of the RAM, or half of a latch. Its bits begin with the lowest. */
interface RamRow { group: string; name: string; pin: string; bits: RamBit[] }
/** `scanned` has the bits that the chip's present mode puts on its pins. */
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
  /** This differs from that of the setup once the run has been restarted. */
  run: string;
  look: Look;
  slow: boolean;
  /** Time stands still, whoever has stopped it. */
  paused: boolean;
  ended: boolean;
  /** The transactions that may pass before the page pauses the run, or null for a free run. */
  stepsLeft: number | null;
  canPause: boolean;
  canRestart: boolean;
  restarting: boolean;
  pressed: boolean[];
  /** For each key, whether a press or release has not reached the chip yet. */
  waiting: boolean[];
  diagnosis: Diagnosis;
  settings: string[];
  ram: RamContents[];
  frames: Frame[];
  uart: string;
}
