// Where the boxes of a diagram stand. One unit is a pixel at the smallest size at which the text can be read.

/** @typedef {{row: number, column: number}} Cell */

const MARGIN = 7;
const HEADER_WIDTH = 78;
const BOX = { narrowest: 106, widest: 210, height: 44, thin: 20 };
const GAP = { across: 24, down: 22, thin: 10 };

export class Grid {
  gapAcross = GAP.across;

  /**
   * @param {boolean[]} tall for each row, whether it needs room for buffers
   * @param {number} columns of buffers, after the headers
   * @param {number} shape the width that there is room for, divided by the height
   */
  constructor(tall, columns, shape) {
    this.heights = tall.map((isTall) => (isTall ? BOX.height : BOX.thin));
    // Arrows run above and below the rows that have buffers.
    this.gaps = tall.map((isTall, row) => (isTall || tall[row + 1] ? GAP.down : GAP.thin));
    this.height = this.top(tall.length - 1) + this.boxHeight(tall.length - 1) + MARGIN;
    const share = (this.height * shape - HEADER_WIDTH - 2 * MARGIN - 16) / columns - GAP.across;
    this.boxWidth = Math.floor(Math.max(BOX.narrowest, Math.min(BOX.widest, share)));
    this.width = this.left(columns + 1) - GAP.across + MARGIN + 8;
  }

  /** @param {number} column */
  left(column) {
    return MARGIN + 8 + (column && HEADER_WIDTH + GAP.across + (column - 1) * (this.boxWidth + GAP.across));
  }

  /** @param {number} column */
  widthOf(column) {
    return column ? this.boxWidth : HEADER_WIDTH;
  }

  /** @param {number} row */
  top(row) {
    return [...this.heights.slice(0, row), ...this.gaps.slice(0, row)].reduce((sum, more) => sum + more, MARGIN);
  }

  /** @param {number} row */
  boxHeight(row) {
    return this.heights[row] ?? 0;
  }

  /** @param {number} row */
  gapBelow(row) {
    return this.gaps[row] ?? 0;
  }
}
