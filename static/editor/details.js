// The panel about one cell or one gap. The server writes it, since it has to try changes against the rules.
import { byId, element, phrase } from "./dom.js";

const PAUSE_MS = 350;

export class Details {
  gap = null;

  constructor(panel, { draft, selection, goTo }) {
    Object.assign(this, { panel, draft, selection });
    panel.addEventListener("click", (event) => {
      const offered = event.target.closest("[data-changes]");
      if (!offered) return;
      const changes = JSON.parse(offered.dataset.changes).map(({ person, day, text }) => ({
        row: draft.people.findIndex(({ id }) => id === person),
        column: draft.days.findIndex(({ date }) => date === day),
        text,
      }));
      draft.edit(changes);
      goTo(changes[0]);
    });
  }

  /** Follows the active cell, once the user has paused there. */
  showCell() {
    this.gap = null;
    this.refresh();
  }

  async showGap({ shifts, task, rule }, column) {
    const pairs = [...shifts.map((shift) => ["shift", shift]), ["day", this.draft.days[column].date]];
    this.gap = new URLSearchParams([...pairs, ["task", task ?? ""], ["rule", rule ?? ""]]);
    await this.focus();
  }

  async focus() {
    clearTimeout(this.timer);
    await this.draft.settled();
    await this.#load();
    this.panel.focus();
  }

  refresh() {
    clearTimeout(this.timer);
    // Working out a panel for a cell that is being changed would only hold up the check of that change.
    const typing = () => document.activeElement.matches(".cell-input");
    this.timer = setTimeout(() => (typing() ? this.refresh() : this.draft.saving || this.#load()), PAUSE_MS);
  }

  async #load() {
    const { draft, panel } = this;
    const { row, column } = this.selection.active;
    const cell = new URLSearchParams({ person: draft.people[row].id, day: draft.days[column].date });
    const asked = this.gap ? `${panel.dataset.gapUrl}?${this.gap}` : `${panel.dataset.cellUrl}?${cell}`;
    const url = `${asked}&basis=${draft.basis}`;
    const wanted = `${url}@${draft.revision}`;
    if (this.wanted !== wanted) {
      this.wanted = wanted;
      this.loading = this.#fetch(url, wanted);
    }
    await this.loading;
  }

  async #fetch(url, wanted) {
    // Offers worked out for another revision must not be taken meanwhile.
    this.panel.querySelectorAll("button").forEach((offer) => (offer.disabled = true));
    const response = await fetch(url).catch(() => null);
    const html = response?.ok && !response.redirected && (await response.text());
    if (this.wanted !== wanted) return;
    if (html) return void (byId("details-body").innerHTML = html);
    this.wanted = null;
    byId("details-body").replaceChildren(element("p", {}, phrase("noDetails")));
  }
}
