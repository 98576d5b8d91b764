import type { Sides } from "../api/reports/values.ts";
import { toPoints } from "./lengths.ts";

export const sideNames = ["top", "right", "bottom", "left"] as const;
export type Insets = Record<(typeof sideNames)[number], number>;

const noInsets: Insets = { top: 0, right: 0, bottom: 0, left: 0 };

export function insetsOf(sides: Sides | undefined, usual = noInsets): Insets {
  const of = (name: keyof Insets) =>
    toPoints((typeof sides === "object" ? sides[name] : sides) ?? usual[name]);
  return { top: of("top"), right: of("right"), bottom: of("bottom"), left: of("left") };
}

/** Cut down where they would leave less than a tenth of the room. */
export function insetsWithin(insets: Insets, width: number, height: number): Insets {
  const across = Math.min(1, (width * 0.9) / (insets.left + insets.right || 1e-9));
  const down = Math.min(1, (height * 0.9) / (insets.top + insets.bottom || 1e-9));
  if (across === 1 && down === 1) return insets;
  const { top, right, bottom, left } = insets;
  return { top: top * down, right: right * across, bottom: bottom * down, left: left * across };
}
