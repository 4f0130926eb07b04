/* global byId, drawnKeys */
/* exported Keypad */

/**
 * Lets the user press the keys in the panel's drawing with a mouse, a touch screen or the keyboard.
 */
class Keypad {
  /**
   * @param {string[]} names
   * @param {string} characters the keyboard character of each key; later keys may have none
   * @param {(path: string) => void} post
   */
  constructor(names, characters, post) {
    /** @type {Set<number>} The board keys that the user is currently holding down. */
    this.touched = new Set();
    /** @type {Map<string, number>} The board key that each held keyboard key has pressed. */
    this.typing = new Map();
    this.holdsNext = false;
    this.enabled = true;
    this.post = post;
    this.characters = characters.slice(0, names.length);
    this.buttons = drawnKeys();
    this.buttons.forEach((button, index) => this.makeButton(button, names[index], index));

    document.querySelector("#panel svg")?.setAttribute("role", "group");
    byId("key-help").hidden = names.length === 0;
    window.addEventListener("blur", () => this.touched.forEach((index) => this.letGo(index)));
    document.addEventListener("keydown", (event) => this.typeDown(event));
    document.addEventListener("keyup", (event) => this.typeUp(event));
  }

  /** @param {LiveState} state */
  show({ pressed, waiting, ended }) {
    this.enabled = !ended;
    this.buttons.forEach((button, i) => {
      button.setAttribute("aria-pressed", `${pressed[i]}`);
      button.setAttribute("aria-disabled", `${ended}`);
      button.classList.toggle("down", pressed[i]);
      button.classList.toggle("waiting", waiting[i] && !ended);
    });
  }

  /**
   * @param {SVGElement} button
   * @param {string} name
   * @param {number} index
   */
  makeButton(button, name, index) {
    button.setAttribute("role", "button");
    button.setAttribute("aria-label", name);
    button.tabIndex = 0;
    button.querySelector(".hint")?.append(this.characters[index] ?? "");
    button.onpointerdown = (event) => {
      if (event.button === 0) {
        this.touch(index, event.shiftKey);
        button.setPointerCapture(event.pointerId);
      }
    };
    // A click must not give the key the keyboard focus. Space would then press that key, but Space
    // has to keep meaning "hold the next key".
    button.onmousedown = (event) => {
      event.preventDefault();
      /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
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
    // A screen reader sends a click without any pointer events.
    button.onclick = (event) => {
      if (event.detail === 0) {
        this.touch(index, event.shiftKey);
        this.letGo(index);
      }
    };
    button.oncontextmenu = (event) => event.preventDefault();
  }

  /**
   * Handles typing as --live does: a character presses its key, and a space before the character
   * keeps the key down.
   * @param {KeyboardEvent} event
   */
  typeDown(event) {
    const target = /** @type {Element} */ (event.target);
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (isShortcut || target.matches("#typed, select") || event.key.length !== 1) {
      return;
    }
    const index = this.characters.indexOf(event.key.toLowerCase());
    const isSpace = event.key === " " && target === document.body && this.characters !== "";
    if (index >= 0 || isSpace) {
      event.preventDefault();
    }
    if (!event.repeat) {
      if (index >= 0) {
        this.typing.set(event.code, index);
        this.touch(index, this.holdsNext);
      }
      this.holdsNext = isSpace && !this.holdsNext;
      byId("hold-next").hidden = !this.holdsNext;
    }
  }

  /** @param {KeyboardEvent} event */
  typeUp({ code }) {
    this.letGo(this.typing.get(code) ?? -1);
    this.typing.delete(code);
  }

  /**
   * Presses a key. If `stays` is true, the key is toggled instead, and so can remain down.
   * @param {number} index
   * @param {boolean} stays
   */
  touch(index, stays) {
    if (!this.enabled) {
      return;
    }
    if (stays || /** @type {HTMLInputElement} */ (byId("hold")).checked) {
      this.post(`keys/${index}/toggle`);
    } else {
      this.touched.add(index);
      this.post(`keys/${index}/press`);
    }
  }

  /** @param {number} index */
  letGo(index) {
    if (this.touched.delete(index)) {
      this.post(`keys/${index}/release`);
    }
  }
}
