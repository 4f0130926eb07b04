/* global byId, showResults, FrameList, Player, Waveform */

// The entry point of the --html report. It connects the player, the waveform and the lists, so that
// all of them show the same simulated time.

/** @param {RunReport} report */
function startPage(report) {
  const waveform = new Waveform(report, (time) => player.seek(time));
  const frames = new FrameList(report.frames, (frame) => {
    player.pause();
    player.seek(frame.end);
    waveform.show(frame.time, frame.end);
  });
  const player = new Player(report, (time) => {
    waveform.moveCursor(time);
    frames.follow(time);
  });

  showResults(report, (time) => {
    player.pause();
    player.seek(time);
    waveform.showAround(time);
    byId("waveform").scrollIntoView({ block: "nearest" });
  });

  // The page opens at the end of the run, with the last transaction in the waveform.
  player.seek(report.end);
  const last = report.frames[report.frames.length - 1];
  waveform.show(last?.time ?? 0, last?.end ?? report.end);
}

startPage(JSON.parse(byId("report").textContent ?? ""));
