/* global byId, element, fillSection */
/* exported Keypad */

/** The board's keys, for a mouse, fingers and the keyboard. */
class Keypad {
  /** @param {string[]} names */
  constructor(names) {
    /** @type {Set<number>} The keys that are down only as long as the user keeps them so. */
    this.touched = new Set();
    this.sending = Promise.resolve();
    this.buttons = names.map((name, index) => this.makeButton(name, index));
    fillSection("keys", this.buttons);
    window.addEventListener("blur", () => this.touched.forEach((index) => this.letGo(index)));
  }

  /** @param {boolean[]} pressed */
  show(pressed) {
    this.buttons.forEach((button, i) => button.setAttribute("aria-pressed", `${pressed[i]}`));
  }

  disable() {
    this.buttons.forEach((button) => button.toggleAttribute("disabled", true));
  }

  /**
   * @param {string} name
   * @param {number} index
   */
  makeButton(name, index) {
    const button = element("button", "", name);
    button.onpointerdown = (event) => {
      if (event.button === 0) {
        this.touch(index, event.shiftKey);
        button.setPointerCapture(event.pointerId);
      }
    };
    button.onpointerup = button.onpointercancel = button.onblur = () => this.letGo(index);
    button.onkeydown = button.onkeyup = (event) => {
      if (event.key === " " || event.key === "Enter") {
        event.preventDefault();
        if (event.type === "keyup") {
          this.letGo(index);
        } else if (!event.repeat) {
          this.touch(index, event.shiftKey);
        }
      }
    };
    // A screen reader clicks with no pointer.
    button.onclick = (event) => {
      if (event.detail === 0) {
        this.touch(index, event.shiftKey);
        this.letGo(index);
      }
    };
    button.oncontextmenu = (event) => event.preventDefault();
    return button;
  }

  /**
   * @param {number} index
   * @param {boolean} shifted
   */
  touch(index, shifted) {
    if (shifted || /** @type {HTMLInputElement} */ (byId("hold")).checked) {
      this.send("toggle", index);
    } else {
      this.touched.add(index);
      this.send("press", index);
    }
  }

  /** @param {number} index */
  letGo(index) {
    if (this.touched.delete(index)) {
      this.send("release", index);
    }
  }

  /**
   * One at a time, so that a release cannot overtake its press.
   * @param {string} action
   * @param {number} index
   */
  send(action, index) {
    const post = () => fetch(`keys/${index}/${action}`, { method: "POST" });
    this.sending = this.sending.then(post).then(() => {}, () => {});
  }
}
