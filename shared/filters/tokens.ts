import { Problem } from "../problem.ts";

export interface Token {
  kind: "word" | "string" | "time" | "number" | "symbol" | "parameter" | "end";
  text: string;
  /** From 1. */
  position: number;
}

export function malformedFilter(position: number, fault: string): Problem {
  const detail = `The filter is malformed at character ${position}: ${fault}.`;
  return new Problem(400, "malformed-filter", detail, { position });
}

const WORD_CHARACTER = String.raw`[\p{L}\p{M}\p{Nd}_]`;

const patterns: readonly [Token["kind"], RegExp][] = [
  ["string", /'(?:[^']|'')*'/y],
  ["time", /\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-][\d:]+)?)?/iy],
  [
    "number",
    new RegExp(String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?(?!${WORD_CHARACTER})`, "iuy"),
  ],
  ["word", new RegExp(String.raw`[\p{L}_]${WORD_CHARACTER}*`, "uy")],
  ["symbol", /[(),]/y],
  // Only a report's filter may hold one, and there it is replaced before the filter is parsed.
  ["parameter", new RegExp(String.raw`@\w+(?:\.${WORD_CHARACTER}+)?`, "uy")],
];

function tokenAt(source: string, index: number): Token {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = index;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text, position: index + 1 };
  }
  const rest = source.slice(index).split(/\s/, 1)[0]!;
  if (rest.startsWith("'")) throw malformedFilter(index + 1, "this quote is never closed");
  if (rest.startsWith('"')) throw malformedFilter(index + 1, "text goes in single quotes");
  const hint = /^[=<>!]/.test(rest) ? "; compare with eq, ne, gt, ge, lt or le" : "";
  throw malformedFilter(index + 1, `${rest} means nothing here${hint}`);
}

export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < source.length;) {
    if (/\s/.test(source[index]!)) {
      index++;
      continue;
    }
    const token = tokenAt(source, index);
    tokens.push(token);
    index += token.text.length;
  }
  return [...tokens, { kind: "end", text: "", position: source.length + 1 }];
}
