// What live_page.cpp puts into the page, and answers to a request for "state".

interface LiveSetup { input: string; chip: string; board: string; keys: string[]; canType: boolean }

interface LiveState {
  look: Look;
  slow: boolean;
  paused: boolean;
  ended: boolean;
  pressed: boolean[];
  findings: Finding[];
  frames: Frame[];
  uart: string;
}
