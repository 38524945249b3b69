export class Counter {
  /**
   * @param {number} step
   * @returns {number}
   */
  add(step) {
    return step;
  }
}
