// Builds elements. Strings only ever become text nodes, so users' text stays text.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {E}
 */
export function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.replaceChildren(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} text
 * @param {number} length
 */
export function shorten(text, length) {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/**
 * A named figure, for a description list.
 * @param {string} name
 * @param {number} value
 * @param {Attributes} attributes
 */
export function figure(name, value, attributes = {}) {
  return html("div", attributes, html("dt", {}, name), html("dd", {}, value.toLocaleString("en")));
}

/** @param {boolean} dark */
export function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

export function followTheme() {
  const darkScheme = matchMedia("(prefers-color-scheme: dark)");
  setTheme(darkScheme.matches);
  darkScheme.addEventListener("change", () => setTheme(darkScheme.matches));
}

/** Which numbers getblk's cases have on this page: bach, original or both. */
export const numbering = document.documentElement.dataset.numbering ?? "both";

/** Bach's number for each of the original's, from 1. */
export const BACH = [0, 1, 5, 2, 3, 4];
