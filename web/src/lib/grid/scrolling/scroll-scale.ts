import { clamp } from "#shared/values/clamp.ts";

/*
 * Five million rows are 140 million pixels tall, and a browser lays out about 17 million at most.
 * So the element that scrolls is shorter than its content. The scrollbar maps one onto the other in
 * proportion, while a wheel or a finger still moves the content pixel for pixel.
 */

/** Below 2^23, where the browser's 32-bit floats still hold half pixels. */
export const TALLEST_ELEMENT = 8_000_000;

/** The two agree this close to either end, so that steady scrolling arrives there in both. */
const END_ZONE = 50_000;
/** More than a wheel moves in a frame, and less than a pixel of the scrollbar's track stands for. */
const LONGEST_STEP = 3_000;

/** How far the content and the element can each be scrolled. */
export interface Ranges {
  content: number;
  element: number;
}

export interface Offsets {
  content: number;
  element: number;
}

function rescale(offset: number, from: number, to: number): number {
  if (from === to || offset <= END_ZONE) return offset;
  if (offset >= from - END_ZONE) return to - (from - offset);
  return END_ZONE + Math.round(((offset - END_ZONE) * (to - 2 * END_ZONE)) / (from - 2 * END_ZONE));
}

export const elementOffset = (content: number, ranges: Ranges): number =>
  rescale(content, ranges.content, ranges.element);

/** Where the content is once the element has scrolled from `before` to `element`. */
export function contentOffset(element: number, before: Offsets, ranges: Ranges): number {
  const step = element - before.element;
  const isAtEnd = element <= 0 || element >= ranges.element - 1;
  if (ranges.content === ranges.element || isAtEnd || Math.abs(step) > LONGEST_STEP) {
    return rescale(element, ranges.element, ranges.content);
  }
  return clamp(before.content + step, 0, ranges.content);
}
