// A scenario and the steps taken, as the end of the page's address.

/** Each character may have become nine, and the steps follow. */
const LONGEST_LINK = 250_000;

/**
 * @param {string} text
 * @param {string[]} steps
 */
export function linkTo(text, steps) {
  const encode = (/** @type {string} */ part) =>
    encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(part)));
  return `${location.href.replace(/#.*/, "")}#scenario=${encode(text)}${steps.length ? `&steps=${encode(steps.join("\n"))}` : ""}`;
}

/** @returns {{text: string, steps: string[]} | {error: string} | null} null if the address has no scenario */
export function readLink() {
  if (location.hash.length > LONGEST_LINK)
    return { error: "The link is too long for the playground. Ask for a shorter scenario." };
  const [, text, steps] = /^#scenario=([^&]*)(?:&steps=([^&]*))?$/.exec(location.hash) ?? [];
  if (!location.hash.startsWith("#scenario=")) return null;
  try {
    if (text !== undefined)
      return { text: decodeURIComponent(text), steps: steps ? decodeURIComponent(steps).split("\n") : [] };
  } catch {
    // It has been cut in the middle of a character.
  }
  return { error: "The link is damaged. Ask for it again, and copy all of it." };
}
