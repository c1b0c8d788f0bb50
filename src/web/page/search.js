/**
 * Binary search: the first index at which a test that then stays true becomes true.
 * @template T
 * @param {T[]} list
 * @param {(entry: T) => boolean} test
 */
export function firstWhere(list, test) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = test(list[middle]) ? [low, middle] : [middle + 1, high];
  }
  return low;
}
