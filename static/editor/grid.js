// The table of people by days. It is built once; after that only the cells that differ are redrawn.
import { chip, parts, spoken } from "./codes.js";
import { element, phrase, redraw } from "./dom.js";
import { key } from "./draft.js";
import { Folding } from "./folding.js";
import { coverFigure, dayClass, dayHeading } from "./headings.js";
import { cellsOf } from "./selection.js";

const MARKS = ["broken", "clash", "strained", "met", "missed", "pinned", "theirs"];

export class Grid {
  outlines = {};

  constructor(table, { draft, selection, showGap }) {
    Object.assign(this, { table, draft, selection, showGap });
    this.build();
  }

  cell(row, column) {
    return this.cells[row]?.[column];
  }

  placeOf(node) {
    const cell = node.closest?.("td.slot");
    return cell && this.table.contains(cell) ? { row: cell.parentNode.sectionRowIndex, column: cell.cellIndex - 1 } : null;
  }

  get holdsFocus() {
    return document.activeElement === this.active;
  }

  focus() {
    this.active.focus({ preventScroll: true });
    this.#reveal();
  }

  build() {
    const { people, days } = this.draft;
    const hadFocus = this.holdsFocus;
    this.cells = people.map(() => days.map(() => element("td", { class: "slot" }, element("span", { class: "codes" }))));
    this.names = people.map(({ name, detail }, row) =>
      element("th", { scope: "row", "data-row": row, title: `${name} ${detail}` }, name, element("small", {}, detail)),
    );
    this.dates = days.map((day, column) => dayHeading(day, { "data-column": column }));
    this.head = element("tr", {}, element("th", { scope: "col" }, phrase("person")), this.dates);
    this.rows = this.cells.map((cells, row) => element("tr", {}, this.names[row], cells));
    this.foot = element("tfoot");
    this.table.replaceChildren(element("thead", {}, this.head), element("tbody", {}, this.rows), this.foot);
    this.folding?.end();
    this.folding = new Folding(this.table.parentNode, this.rows, (row) => this.#paintRow(row));
    this.drawn = new WeakMap();
    this.outlines = {};
    this.checks = this.columns = null;
    this.paint();
    this.paintSelection(hadFocus);
  }

  paint() {
    if (this.checks !== this.draft.checks) this.#takeChecks();
    this.#holdWidths();
    this.rows.forEach((_, row) => this.folding.isOpen(row) && this.#paintRow(row));
  }

  paintSelection(focused = this.holdsFocus) {
    const { row, column } = this.selection.active;
    const previous = this.active;
    this.folding.hold("active", [row]);
    this.active = this.cell(row, column);
    this.active.tabIndex = 0;
    this.outline("selected", this.selection.box);
    if (focused) this.focus();
    if (previous !== this.active) previous?.removeAttribute("tabindex");
  }

  /** Sets data-<name> on the cells of a rectangle, and on no others. */
  outline(name, box) {
    const attribute = name === "selected" ? "aria-selected" : `data-${name}`;
    this.outlines[name]?.forEach((cell) => cell.removeAttribute(attribute));
    this.outlines[name] = box ? cellsOf(box).map(({ row, column }) => this.cell(row, column)).filter(Boolean) : [];
    this.outlines[name].forEach((cell) => cell.setAttribute(attribute, "true"));
  }

  // scrollIntoView would leave the cell under the fixed headers.
  #reveal() {
    const frame = this.table.parentNode;
    const [cell, view] = [this.active, frame].map((node) => node.getBoundingClientRect());
    const top = view.top + frame.clientTop + this.head.offsetHeight;
    const left = view.left + frame.clientLeft + this.names[0].offsetWidth;
    const bottom = view.top + frame.clientHeight - (this.foot.matches(".fixed") ? this.foot.offsetHeight : 0);
    const right = Math.min(view.left + frame.clientWidth, this.head.querySelector(".total").getBoundingClientRect().left);
    frame.scrollBy(
      Math.min(0, cell.left - left) || Math.max(0, cell.right - right),
      Math.min(0, cell.top - top) || Math.max(0, cell.bottom - bottom),
    );
    this.active.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #takeChecks() {
    const { violations, wishes, clashes } = (this.checks = this.draft.checks);
    const keys = (places) => new Set(places.map(([row, column]) => key(row, column)));
    const hard = violations.filter((violation) => violation.hard);
    this.marked = {
      broken: keys(hard.flatMap(({ cells }) => cells)),
      strained: keys(violations.flatMap(({ hard, cells }) => (hard ? [] : cells))),
      clash: keys(clashes),
      met: keys(wishes.met),
      missed: keys(wishes.missed),
    };
    this.away = new Map(this.draft.away.map(([row, column, label]) => [key(row, column), label]));
    const flag = (headings, indexes) => headings.forEach((th, index) => th.classList.toggle("broken", indexes.has(index)));
    flag(this.names, new Set(hard.flatMap(({ rows }) => rows)));
    flag(this.dates, new Set(hard.flatMap(({ rows, columns }) => (rows.length ? [] : columns))));
    this.#paintTotals();
    this.#paintCover();
  }

  // Each day's longest code sets its column's width, which must not change with scrolling.
  #holdWidths() {
    const { cells, days } = this.draft;
    const longest = (column) => cells.reduce((best, texts, row) => (texts[column].length > cells[best][column].length ? row : best), 0);
    this.folding.hold("widths", days.map((_, column) => longest(column)));
  }

  #paintRow(row) {
    const sets = { ...this.marked, pinned: this.draft.pins, theirs: this.draft.changedByOthers };
    this.cells[row].forEach((cell, column) => this.#paintCell(cell, row, column, sets));
  }

  #paintCell(cell, row, column, sets) {
    const place = key(row, column);
    const text = this.draft.cells[row][column];
    const marks = MARKS.filter((mark) => sets[mark].has(place));
    const away = this.away.get(place);
    const look = `${text}|${marks}|${away}`;
    if (this.drawn.get(cell) === look) return;
    this.drawn.set(cell, look);
    cell.className = ["slot", dayClass(this.draft.days[column]), away && "away", ...marks].filter(Boolean).join(" ");
    cell.ariaLabel = [spoken(text, this.draft), away, ...marks.map((mark) => phrase(mark))].filter(Boolean).join(", ");
    const held = parts(text);
    cell.firstChild.classList.toggle("stacked", new Set(held.map(({ shift }) => shift)).size < held.length);
    cell.firstChild.replaceChildren(...held.map((part) => chip(part, this.draft)));
  }

  #paintTotals() {
    const { columns, rows } = this.checks.totals;
    if (this.columns !== JSON.stringify(columns)) {
      this.columns = JSON.stringify(columns);
      this.table.querySelectorAll(".total").forEach((cell) => cell.remove());
      this.head.append(...columns.map(({ short, label }) => element("th", { scope: "col", class: "total", title: label }, short)));
      this.totals = rows.map((values) => values.map(() => element("td", { class: "total" })));
      this.rows.forEach((tr, row) => tr.append(...this.totals[row]));
    }
    rows.forEach((values, row) =>
      values.forEach((value, index) => {
        if (this.totals[row][index].textContent !== value) this.totals[row][index].textContent = value;
      }),
    );
  }

  #paintCover() {
    const { cover, totals } = this.checks;
    const line = (need) =>
      element(
        "tr",
        {},
        element("th", { scope: "row", title: need.label }, need.label),
        this.draft.days.map((day, column) =>
          element("td", { class: dayClass(day) }, coverFigure(need, column, day, this.showGap)),
        ),
        element("td", { class: "under-totals", colspan: totals.columns.length }),
      );
    // Many lines of cover, if fixed, would hide the people.
    this.foot.classList.toggle("fixed", cover.length <= 10);
    redraw(this.foot, cover.map((need) => ({ ...need, totals: totals.columns.length })), line);
  }
}
