// Operates a report page as a user would. page_test.cpp adds this script to a copy of the page, and
// reads the script's observations from the browser's log.

/** @param {string} selector */
const query = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/**
 * @param {string} what
 * @param {unknown} value
 */
const tell = (what, value) => console.log(`saw ${what}: ${value};`);

/** Returns the first two digits as they are drawn, in hexadecimal with segment a in bit 0. */
function litSegments() {
  const leds = [...document.querySelectorAll("#panel .lit > *")].slice(0, 16);
  const bits = leds.map((led) => (getComputedStyle(led).opacity === "0" ? 0 : 1)).reverse();
  const patterns = [bits.slice(8), bits.slice(0, 8)].map((digit) => parseInt(digit.join(""), 2));
  return patterns.map((pattern) => pattern.toString(16)).join(" ");
}

/** @param {number} ms */
function slideTo(ms) {
  query("#slider").valueAsNumber = ms * 1e6;
  query("#slider").dispatchEvent(new Event("input"));
  tell(`at ${ms} ms`, `${litSegments()} ${query("#text").textContent} ${query("#held").innerText}`);
}

/** @param {string} selector */
function textsOf(selector) {
  return [...document.querySelectorAll(selector)].map((node) => node.textContent).join("|");
}

tell("at first", litSegments());
[0, 50, 150].forEach(slideTo);

query("#findings button").click();
tell("finding", `${query("#findings b").textContent} ${litSegments()}`);
tell("slider in ms", Math.floor(query("#slider").valueAsNumber / 1e6));
tell("wires", textsOf("#waveform .name").split("|").slice(0, 4).join("|"));
tell("short pulses", textsOf("#waveform text").includes("|300 ns|300 ns|"));
tell("frame", query("#frames .current code").textContent);

query("#filter").value = "c0 4f";
query("#filter").dispatchEvent(new Event("input"));
query("#frames button").click();
tell("filtered", `${textsOf("#frames code")} ${query("#frames .current") !== null}`);

tell("verdict", query("#verdict").textContent);
tell("indicators", textsOf("#panel svg > text"));
tell("keys", textsOf("#keys .row :nth-child(2)"));
tell("left out", textsOf("#left-out p"));

query("#play").click();
tell("playing", query("#play").textContent);
query("#play").click();
tell("paused", query("#play").textContent);
