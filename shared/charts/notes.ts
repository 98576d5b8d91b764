import { countOf } from "../values/count-of.ts";

const leftOut = (count: number, noun: string, why: string): string[] =>
  count > 0 ? [`${countOf(count, noun)} ${why} ${count === 1 ? "is" : "are"} not shown.`] : [];

export const emptyNote = (count: number, names: string): string[] =>
  leftOut(count, "row", `without ${names}`);

export const logNote = (count: number, noun: "row" | "value"): string[] =>
  leftOut(count, noun, "at zero or below").map((note) => `Logarithmic axis: ${note}`);
