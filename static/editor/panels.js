// What the last check found: the verdict, broken rules and fairness.
import { button, byId, element, phrase, redraw } from "./dom.js";

const MOST_LISTED = 60;

export function paintChecks({ draft, goTo, showGap }) {
  const { violations, fairness, verdict, scores } = draft.checks;
  byId("verdict").textContent = verdict;
  byId("verdict").dataset.broken = violations.some(({ hard }) => hard);

  const line = ({ sentence, hard, cells, rows, columns, gap }) =>
    element(
      "li",
      { class: hard ? "hard" : "soft" },
      element("b", {}, phrase(hard ? "must" : "should")),
      button(sentence, () => goTo({ row: cells[0]?.[0] ?? rows[0] ?? 0, column: cells[0]?.[1] ?? columns[0] ?? 0 }), { class: "sentence" }),
      gap && button(phrase("whoCan"), () => showGap(gap, columns[0])),
    );
  const more = violations.length - MOST_LISTED;
  redraw(byId("violations"), [...violations.slice(0, MOST_LISTED), ...(more > 0 ? [{ more }] : [])], (item) =>
    item.more ? element("li", {}, phrase("more", { count: more })) : line(item),
  );
  byId("all-kept").hidden = violations.length > 0;

  const figures = ([label, ...values]) =>
    element("tr", {}, element("th", { scope: "row" }, label), values.map((value) => element("td", { class: "num" }, value)));
  byId("fairness").replaceChildren(...fairness.map(figures));
  byId("scores").replaceChildren(...scores.flatMap(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]));
}
