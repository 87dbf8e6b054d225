// In a large ward, rows out of view show only their name. Laying out and painting thousands of
// cells would otherwise slow every edit.

const ALWAYS_OPEN = 40; // In a ward of up to this many people, nothing folds.
const MARGIN = "104px 0px";

export class Folding {
  #held = {};

  constructor(frame, rows, onOpen) {
    Object.assign(this, { rows, onOpen });
    this.near = new Set(rows.slice(0, ALWAYS_OPEN));
    rows.forEach((tr) => tr.classList.toggle("folded", !this.near.has(tr)));
    this.watcher = new IntersectionObserver((entries) => this.#moved(entries), { root: frame, rootMargin: MARGIN });
    if (rows.length > ALWAYS_OPEN) rows.forEach((tr) => this.watcher.observe(tr));
  }

  isOpen(row) {
    return !this.rows[row].classList.contains("folded");
  }

  /** Keeps these rows open wherever they are, in place of those held before for the same reason. */
  hold(reason, rows) {
    const before = this.#held[reason] ?? [];
    this.#held[reason] = new Set(rows.map((row) => this.rows[row]));
    [...before, ...this.#held[reason]].forEach((tr) => this.#update(tr));
  }

  end() {
    this.watcher.disconnect();
  }

  #moved(entries) {
    for (const { target, isIntersecting, boundingClientRect } of entries) {
      this.near[isIntersecting ? "add" : "delete"](target);
      // A row of several lines keeps its height, so that the rows in view stay where they are.
      target.style.height = isIntersecting || !boundingClientRect.height ? "" : `${boundingClientRect.height}px`;
      this.#update(target);
    }
  }

  #update(tr) {
    const open = this.near.has(tr) || Object.values(this.#held).some((rows) => rows.has(tr));
    if (open !== tr.classList.contains("folded")) return;
    tr.classList.toggle("folded", !open);
    if (open) this.onOpen(tr.sectionRowIndex);
  }
}
