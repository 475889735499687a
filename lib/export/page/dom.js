// Building the page. Strings only ever become text nodes, so no id can become markup.

/** @typedef {Node | string | false} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {E}
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, children?: Child[]) => HTMLElement} */
const html = (tag, attributes = {}, children = []) =>
  fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, children?: Child[]) => SVGElement} */
const svg = (tag, attributes = {}, children = []) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(element: Element, children: Child[]) => void} */
function refill(element, children) {
  element.textContent = "";
  fill(element, {}, children);
}

/**
 * The user's text, set apart so that right-to-left letters cannot reorder what is around it.
 * @type {(text: string) => HTMLElement}
 */
const named = (text) => html("bdi", {}, [text]);

/** @type {(text: string) => HTMLElement} */
const quiet = (text) => html("span", { class: "quiet" }, [text]);

/**
 * An address or a note, with its line breaks.
 * @type {(style: string, text: string) => HTMLElement | false}
 */
const words = (style, text) =>
  text !== "" && html("div", { class: `words ${style}` }, [named(text)]);

/** @type {(items: Child[][], separator: string) => Child[]} */
const joined = (items, separator) => items.flatMap((item, i) => [i > 0 && separator, ...item]);

/** @type {(index: number) => HTMLElement} */
const stopBadge = (index) => html("span", { class: "badge" }, [String(index + 1)]);

/** @type {(style: string, text: string) => HTMLElement} */
const keyEntry = (style, text) => html("span", {}, [html("i", { class: style }), text]);

/**
 * @param {string[]} headings  one that starts with ">" makes a column of figures
 * @param {Child[][]} rows
 * @returns {HTMLElement}
 */
function table(headings, rows) {
  /** @type {(tag: string, cells: Child[]) => HTMLElement} */
  const row = (tag, cells) =>
    html("tr", {}, cells.map((cell, column) =>
      html(tag, headings[column].startsWith(">") ? { class: "figure" } : {}, [cell])));
  return html("table", {}, [
    html("thead", {}, [row("th", headings.map((heading) => heading.replace(/^>/, "")))]),
    html("tbody", {}, rows.map((cells) => row("td", cells))),
  ]);
}

/**
 * Scrolls a pane, and never the page, until `element` is in view.
 * @type {(pane: HTMLElement, element: Element, headroom?: number) => void}
 */
function reveal(pane, element, headroom = 0) {
  const frame = pane.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  const top = frame.top + headroom;
  if (box.top < top || box.bottom > frame.bottom) pane.scrollTop += box.top - top;
}

/** @type {(button: HTMLElement, listener: (pressed: boolean) => void) => void} */
function onToggle(button, listener) {
  button.onclick = () => {
    const pressed = button.getAttribute("aria-pressed") !== "true";
    button.setAttribute("aria-pressed", String(pressed));
    listener(pressed);
  };
}

/**
 * Shows the first few of a long list, until a button asks for all.
 * @type {(button: HTMLElement, count: number, few: number, show: (count: number) => void) => void}
 */
function fewOrAll(button, count, few, show) {
  button.hidden = count <= few;
  onToggle(button, (pressed) => show(pressed ? count : few));
  show(few);
}

/**
 * The number in the nearest `data-<name>` at or above an event's target.
 * @type {(event: Event, name: string) => number | null}
 */
function indexAt(event, name) {
  const element = event.target instanceof Element && event.target.closest(`[data-${name}]`);
  return element ? Number(element.getAttribute(`data-${name}`)) : null;
}
