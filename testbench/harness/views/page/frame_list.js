/* global byId, counted, element, frameRow, lastAt, row */
/* exported FrameList */

/** The height of a row in page.css, and enough rows to fill the list. */
const FRAME_ROWS = { height: 24, drawn: 14 };

/** The decoded frames. Only the rows in view exist, so their number costs nothing. */
class FrameList {
  /**
   * @param {Frame[]} frames
   * @param {(frame: Frame) => void} choose
   */
  constructor(frames, choose) {
    this.choose = choose;
    this.box = byId("frames");
    this.time = 0;
    this.current = -1;
    this.firstDrawn = -1;
    this.all = frames.flatMap((frame, i) => {
      const missing = i === 0 ? 0 : frame.number - frames[i - 1].number - 1;
      const entry = { time: frame.time, frame, missing: 0 };
      return missing ? [{ ...entry, missing }, entry] : [entry];
    });
    this.entries = this.all;

    const filter = /** @type {HTMLInputElement} */ (byId("filter"));
    filter.oninput = () => this.filter(filter.value.trim().toLowerCase());
    this.box.onscroll = () => this.draw();
  }

  /** @param {string} words */
  filter(words) {
    this.entries = this.all.filter(({ frame, missing }) =>
      missing ? !words : `${frame.bytes} ${frame.meaning}`.toLowerCase().includes(words)
    );
    this.firstDrawn = -1;
    this.follow(this.time);
  }

  /**
   * Marks the last frame that has begun by `time`, and scrolls to it.
   * @param {number} time
   */
  follow(time) {
    this.time = time;
    this.current = lastAt(this.entries, time);
    byId("frame-rows").style.height = `${Math.max(this.entries.length, 1) * FRAME_ROWS.height}px`;
    const top = this.current * FRAME_ROWS.height;
    const { scrollTop, clientHeight } = this.box;
    if (top < scrollTop || top + FRAME_ROWS.height > scrollTop + clientHeight) {
      this.box.scrollTop = top - clientHeight / 2;
    }
    this.draw();
  }

  draw() {
    const rows = byId("frame-rows");
    const first = Math.floor(this.box.scrollTop / FRAME_ROWS.height);
    // Rows are left alone where they can be, so that they keep the keyboard's focus.
    if (this.firstDrawn !== first) {
      this.firstDrawn = first;
      const shown = this.entries.slice(first, first + FRAME_ROWS.drawn);
      rows.style.paddingTop = `${first * FRAME_ROWS.height}px`;
      rows.replaceChildren(...shown.map(({ frame, missing }) => this.makeRow(frame, missing)));
      if (shown.length === 0) {
        rows.append(element("p", "quiet", "None."));
      }
    }
    [...rows.children].forEach((line, i) =>
      line.classList.toggle("current", first + i === this.current)
    );
  }

  /**
   * @param {Frame} frame
   * @param {number} missing if not 0, the row stands for this many frames before `frame`
   */
  makeRow(frame, missing) {
    if (missing) {
      return row(null, "", `${counted(missing, "frame")} left out`);
    }
    return frameRow(frame, () => this.choose(frame));
  }
}
