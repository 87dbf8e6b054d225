// Builds elements from text, never from markup, so that names stay text.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === null || value === undefined) continue;
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

const drawnFrom = new WeakMap();

/** Gives `parent` a child for each item, and keeps those whose item is as before: they need no new layout. */
export function redraw(parent, items, draw) {
  const spare = new Map();
  for (const child of parent.children) spare.set(drawnFrom.get(child), [...(spare.get(drawnFrom.get(child)) ?? []), child]);
  const wanted = items.map((item) => {
    const look = JSON.stringify(item);
    const child = spare.get(look)?.shift() ?? draw(item);
    drawnFrom.set(child, look);
    return child;
  });
  spare.forEach((children) => children.forEach((child) => child.remove()));
  wanted.forEach((child, index) => parent.children[index] === child || parent.insertBefore(child, parent.children[index] ?? null));
}

export const byId = (id) => document.getElementById(id);

export const button = (label, click, attributes = {}) =>
  element("button", { type: "button", class: "btn btn-sm", click, ...attributes }, label);

const phrases = JSON.parse(byId("editor-phrases").textContent);

/** A phrase that the server has translated, with its {placeholders} filled in. */
export const phrase = (name, values = {}) => phrases[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
