// What a whole step did and why, with the protocol as a detail.
import { label } from "./state.js";
/** @import {Happening} from "./state.js" */

/**
 * The teller has worded each sentence, and has marked those that are details. They are told only if a step has nothing else.
 * @param {Happening[]} events those of one step, or of one request
 */
export function summarise(events) {
  const sentences = events.filter(({ type }) => type !== "step" && type !== "snapshot");
  // Outside a scenario, there is no line of a step to say who has asked for what.
  const hasLine = events.some(({ type }) => type === "step");
  const told = [
    sentences.filter(({ detail, type }) => !detail || (type === "request" && !hasLine)),
    sentences,
    events,
  ].find((some) => some.length > 0);
  const protocol = events.flatMap(
    ({ triplet: [type, sender = 0, argument] = [], pair: [receiver = 0, outcome] = [] }) => {
      if (type) return `shmP (${type}, ${label(sender)}, ${argument})`;
      return outcome ? `shmM (${label(receiver)}, ${outcome})` : [];
    },
  );
  return { sentences: (told ?? []).map(({ say }) => say), protocol: protocol.join(", ") };
}
