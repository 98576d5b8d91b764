import type { ColorScaleDefinition } from "../api/views/scales.ts";
import { classCount } from "./color.ts";

/** As many as a custom palette can have colours. */
const MOST_CATEGORIES = 64;
const MOST_CLASSES = 12;

/** What to ask of the domain route for a colour scale. A size scale needs nothing more. */
export function domainNeeds(scale?: ColorScaleDefinition) {
  const classes =
    scale?.type === "quantiles" ? Math.min(classCount(scale), MOST_CLASSES) : undefined;
  const categories = scale?.type === "categories" ? MOST_CATEGORIES : undefined;
  return { classes, categories };
}
