import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";

/** One item of `group` or `measure`: a bare name, or a function with its arguments. */
export interface Term {
  text: string;
  name: string;
  args?: string[];
}

const MOST_TERMS = 32;
const TERM = /^([^(),\s]+)\s*(?:\(([^()]*)\))?$/;

export const malformedTerm = (text: string, cure: string): Problem =>
  new Problem(400, "malformed-aggregate", `${quote(text)} is not understood. ${cure}`);

export function parseTerms(list = ""): Term[] {
  // A comma inside parentheses belongs to its function.
  const items = list.split(/,(?![^(]*\))/).flatMap((item) => item.trim() || []);
  if (items.length > MOST_TERMS) throw malformedTerm(list, `List ${MOST_TERMS} items at most.`);
  return items.map((text) => {
    const [, name, args] = TERM.exec(text) ?? [];
    if (!name) throw malformedTerm(text, "Write a name, or a function such as sum(price).");
    return { text, name, args: args?.split(",").map((arg) => arg.trim()) };
  });
}
