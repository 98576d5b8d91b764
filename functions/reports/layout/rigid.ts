import { fits, type Space } from "./block.ts";

/** Something rigid gives up this much of its size rather than leave the rest of a page empty. */
const LEAST_SQUEEZE = 0.8;

/** The height for something that scales but cannot be split. Undefined if it should move on. */
export function rigidHeight(preferred: number, space: Space): number | undefined {
  const height = Math.min(preferred, space.fullHeight);
  if (fits(height, space.height)) return height;
  const squeezes = space.wanted === undefined && space.height >= height * LEAST_SQUEEZE;
  return space.fresh || squeezes ? Math.max(1, space.height) : undefined;
}

/** The scale for something of fixed proportions, which the element's width or height may enlarge. */
export function rigidScale(
  natural: { width: number; height: number },
  space: Space,
  hasWidth: boolean,
): number | undefined {
  const asked =
    space.wanted === undefined ? (hasWidth ? Infinity : 1) : space.wanted / natural.height;
  const height = rigidHeight(natural.height * Math.min(asked, space.width / natural.width), space);
  return height === undefined ? undefined : height / natural.height;
}
