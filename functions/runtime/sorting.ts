import { yieldToRequests } from "./concurrency.ts";

const STEP = 16_384;

/**
 * Sorts a list of numbers that stand for slow things to compare, such as texts. A million of those
 * take seconds, so this is a merge sort that lets requests run between its steps.
 */
export async function sortInSteps(
  items: Uint32Array,
  compare: (a: number, b: number) => number,
): Promise<Uint32Array> {
  let from = items.slice();
  for (let start = 0; start < from.length; start += STEP) {
    if (start > 0) await yieldToRequests();
    from.set([...from.subarray(start, start + STEP)].sort(compare), start);
  }

  let to = new Uint32Array(from.length);
  for (let width = STEP; width < from.length; width *= 2) {
    for (let start = 0; start < from.length; start += 2 * width) {
      const middle = Math.min(start + width, from.length);
      const end = Math.min(middle + width, from.length);
      for (let left = start, right = middle, next = start; next < end; next++) {
        if (next % (8 * STEP) === 0) await yieldToRequests();
        const takesLeft =
          right === end || (left < middle && compare(from[left]!, from[right]!) <= 0);
        to[next] = takesLeft ? from[left++]! : from[right++]!;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
