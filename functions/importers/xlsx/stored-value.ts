import { errorNamed, VALUE, type Value } from "#shared/formulas/values.ts";
import { unescaped } from "./strings.ts";
import { isTrue } from "./xml.ts";

/** The value of a `<v>`, by its cell's `t`. Excel's newest errors count as #VALUE!. */
export function storedValue(type: string | undefined, stored: string): Value {
  if (type === "e") return errorNamed(stored) ?? VALUE;
  if (type === "b") return isTrue(stored.trim());
  const number = (type ?? "n") === "n" && stored.trim() !== "" ? Number(stored) : NaN;
  return Number.isFinite(number) ? number : unescaped(stored);
}
