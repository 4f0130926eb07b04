/* global byId, counted, element, frameRow, lastAt, row */
/* exported FrameList */

/** The number of rows in the DOM at any time. It is several times the number of visible rows. */
const FRAME_ROWS = 90;

/**
 * The report's list of decoded transactions. Only the rows near the visible area are in the DOM, so
 * a long list stays fast.
 */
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
    this.first = 0;
    this.all = frames.flatMap((frame, i) => {
      const missing = i === 0 ? 0 : frame.number - frames[i - 1].number - 1;
      const entry = { time: frame.time, frame, missing: 0 };
      return missing ? [{ ...entry, missing }, entry] : [entry];
    });
    this.entries = this.all;

    const filter = /** @type {HTMLInputElement} */ (byId("filter"));
    filter.oninput = () => this.filter(filter.value.trim().toLowerCase());
    this.box.onscroll = () => this.keepRowsAroundView();
    this.drawAround(0);
  }

  /** @param {string} words */
  filter(words) {
    this.entries = this.all.filter(({ frame, missing }) =>
      missing ? !words : `${frame.bytes} ${frame.meaning}`.toLowerCase().includes(words)
    );
    this.drawAround(0);
    this.follow(this.time);
  }

  /**
   * Highlights the last transaction that has started by `time`, and scrolls to that transaction.
   * @param {number} time
   */
  follow(time) {
    this.time = time;
    this.rowOf(this.current)?.classList.remove("current");
    this.current = lastAt(this.entries, time);
    const wanted = Math.max(this.current, 0);
    if (!this.rowOf(wanted)) {
      this.drawAround(wanted);
    }
    this.rowOf(this.current)?.classList.add("current");
    const { offsetTop, offsetHeight } = this.rowOf(wanted) ?? this.box;
    const { scrollTop, clientHeight } = this.box;
    if (offsetTop < scrollTop || offsetTop + offsetHeight > scrollTop + clientHeight) {
      this.box.scrollTop = offsetTop - Math.max(clientHeight - offsetHeight, 0) / 2;
    }
  }

  /** @param {number} index in `entries` */
  rowOf(index) {
    return /** @type {HTMLElement | undefined} */ (this.box.children[index - this.first]);
  }

  /**
   * When the user scrolls near the first or last existing row, this creates the rows for the new
   * position and keeps the visible rows in place.
   */
  keepRowsAroundView() {
    const { scrollTop, clientHeight, scrollHeight } = this.box;
    const needsEarlier = this.first > 0 && scrollTop < clientHeight;
    const needsLater =
      this.first + FRAME_ROWS < this.entries.length && scrollTop + 2 * clientHeight > scrollHeight;
    if (needsEarlier || needsLater) {
      const topOf = (/** @type {number} */ index) => this.rowOf(index)?.offsetTop ?? Infinity;
      let anchor = this.first;
      while (topOf(anchor + 1) <= scrollTop) {
        anchor++;
      }
      const offset = scrollTop - topOf(anchor);
      this.drawAround(anchor);
      this.box.scrollTop = topOf(anchor) + offset;
    }
  }

  /** @param {number} index in `entries` */
  drawAround(index) {
    const focused = this.first + [...this.box.children].findIndex((line) => line.matches(":focus"));
    const hadFocus = focused >= this.first;
    this.first = Math.max(Math.min(index - FRAME_ROWS / 2, this.entries.length - FRAME_ROWS), 0);
    const shown = this.entries.slice(this.first, this.first + FRAME_ROWS);
    this.box.replaceChildren(...shown.map(({ frame, missing }) => this.makeRow(frame, missing)));
    this.rowOf(this.current)?.classList.add("current");
    if (hadFocus) {
      this.rowOf(focused)?.focus({ preventScroll: true });
    }
    if (shown.length === 0) {
      this.box.append(element("p", "quiet", "None."));
    }
  }

  /**
   * @param {Frame} frame
   * @param {number} missing the number of dropped transactions that the row stands for, or 0
   */
  makeRow(frame, missing) {
    if (missing) {
      return row(null, "", `${counted(missing, "transaction")} left out`);
    }
    return frameRow(frame, () => this.choose(frame));
  }
}
