// What a whole step did and why, with the protocol as a detail.
import { label } from "./state.js";
/** @import {Happening} from "./state.js" */

/** These events are the means, and not the result. The later ones are told only if a step has nothing else. */
const MEANS = [
  ["step", "attach", "request", "response", "snapshot", "writerStarted", "writerEnded"],
  ["waitForDisk", "readStarted", "readDone", "writeStarted", "resumed"],
];

/** @param {Happening[]} events those of one step, or of one request */
export function summarise(events) {
  const told = [MEANS.flat(), MEANS[0] ?? [], []]
    .map((untold) => events.filter(({ type }) => !untold.includes(type)))
    .find((some) => some.length > 0);
  const protocol = events.flatMap(
    ({ triplet: [type, sender = 0, argument] = [], pair: [receiver = 0, outcome] = [] }) => {
      if (type) return `shmP (${type}, ${label(sender)}, ${argument})`;
      return outcome ? `shmM (${label(receiver)}, ${outcome})` : [];
    },
  );
  return { sentences: (told ?? []).map(({ say }) => say), protocol: protocol.join(", ") };
}
