// Where the boxes of a diagram stand. One unit is a pixel at the smallest size at which the text can be read.

/** @typedef {{row: number, column: number}} Cell */

const MARGIN = 7;
const HEADER_WIDTH = 78;
const BOX = { narrowest: 106, widest: 210, height: 44 };
const GAP = { across: 24, down: 22 };
const FOOTNOTE = 20;

export class Grid {
  gapAcross = GAP.across;
  gapBelow = GAP.down;
  boxHeight = BOX.height;

  /**
   * @param {number} rows
   * @param {number} columns of buffers, after the headers
   * @param {number} shape the width that there is room for, divided by the height
   * @param {boolean} hasFootnote
   */
  constructor(rows, columns, shape, hasFootnote) {
    this.height = this.top(rows) - GAP.down + MARGIN + (hasFootnote ? FOOTNOTE : 0);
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
    return MARGIN + row * (BOX.height + GAP.down);
  }
}
