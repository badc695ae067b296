// How the free list's arrows run through the gaps between the boxes.

/** @import {Cell, Grid} from "./grid.js" */

const LANES = 4;

/** Gives each run of an arrow a lane in its gap, so that arrows cross but do not lie on one another. */
export class Router {
  /** @type {Map<string, [number, number][]>} */
  #taken = new Map();
  #grid;

  /** @param {Grid} grid */
  constructor(grid) {
    this.#grid = grid;
  }

  /**
   * @param {string} gap
   * @param {number} from
   * @param {number} to
   * @returns {number} how far across the gap, from 0 to 1
   */
  #lane(gap, from, to) {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    /** @param {number} lane */
    const clashes = (lane) =>
      (this.#taken.get(`${gap} ${lane}`) ?? []).filter(([a, b]) => a <= high + 6 && low <= b + 6).length;
    const lane = [1, 2, 0, 3].reduce((best, other) => (clashes(other) < clashes(best) ? other : best));
    this.#taken.set(`${gap} ${lane}`, [...(this.#taken.get(`${gap} ${lane}`) ?? []), [low, high]]);
    return 0.22 + (0.5 * lane) / (LANES - 1);
  }

  /**
   * @param {number} row the one above the gap
   * @param {number} from
   * @param {number} to
   */
  #below(row, from, to) {
    return this.#grid.top(row) + this.#grid.boxHeight + this.#grid.gapBelow * this.#lane(`below ${row}`, from, to);
  }

  /**
   * @param {Cell} from
   * @param {Cell} to
   * @returns {string} an SVG path
   */
  route(from, to) {
    const grid = this.#grid;
    // The last row has no gap below it, and the first has none above.
    const leavesBelow = to.row > from.row || (to.row === from.row && from.row === 0);
    const entersBelow = to.row < from.row || (to.row === from.row && from.row === 0);
    const startX = grid.left(from.column) + grid.widthOf(from.column) * (leavesBelow ? 0.8 : 0.62);
    const endX = grid.left(to.column) + grid.widthOf(to.column) * (entersBelow ? 0.4 : 0.22);
    const firstGap = leavesBelow ? from.row : from.row - 1;
    const lastGap = entersBelow ? to.row : to.row - 1;
    /** @type {[number, number][]} */
    const points = [[startX, grid.top(from.row) + (leavesBelow ? grid.boxHeight : 0)]];
    if (firstGap === lastGap) {
      const y = this.#below(firstGap, startX, endX);
      points.push([startX, y], [endX, y]);
    } else {
      const column = Math.max(1, to.column);
      const x =
        grid.left(column) - grid.gapAcross * this.#lane(`before ${column}`, grid.top(firstGap), grid.top(lastGap));
      const y1 = this.#below(firstGap, startX, x);
      const y2 = this.#below(lastGap, x, endX);
      points.push([startX, y1], [x, y1], [x, y2], [endX, y2]);
    }
    points.push([endX, grid.top(to.row) + (entersBelow ? grid.boxHeight + 1 : -1)]);
    return rounded(points);
  }
}

/** @param {[number, number][]} points */
function rounded(points) {
  return points
    .map(([x, y], i) => {
      const [previous, next] = [points[i - 1], points[i + 1]];
      if (!previous || !next) return `${previous ? "L" : "M"}${x} ${y}`;
      /** @param {[number, number]} towards */
      const near = ([tx, ty]) => {
        const step = Math.min(6, Math.hypot(tx - x, ty - y) / 2);
        return `${x + Math.sign(tx - x) * step} ${y + Math.sign(ty - y) * step}`;
      };
      return `L${near(previous)} Q${x} ${y} ${near(next)}`;
    })
    .join(" ");
}
