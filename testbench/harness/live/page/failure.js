/* global byId */

// The script of the page that replaces the live page when a restart fails.

/** @param {FailureState} failure */
function showFailure({ run, message, canRestart }) {
  byId("message").textContent = message;
  byId("advice").textContent = canRestart
    ? "Correct the problem, and then click Restart."
    : "tm16sim has exited. Correct the problem, and then start tm16sim again.";
  byId("restart").hidden = !canRestart;
  byId("restart").onclick = () => fetch("run/restart", { method: "POST" }).catch(() => {});
  navigator.sendBeacon("loaded");

  // Requests fail while the program restarts, so their errors are ignored.
  const reloadIfReplaced = () =>
    fetch("state")
      .then((reply) => reply.json())
      .then((state) => (state.run === run ? poll() : location.reload()), poll);
  const poll = () => void setTimeout(reloadIfReplaced, 250);
  if (canRestart) {
    poll();
  }
}

showFailure(JSON.parse(byId("setup").textContent ?? ""));
