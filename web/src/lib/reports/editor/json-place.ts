import type { Path } from "./paths.ts";

const TOKENS = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s{}[\],:]+/g;

/** Where a member stands in valid JSON. For one that is absent, where its nearest owner does. */
export function placeInJson(json: string, path: Path): { start: number; end: number } {
  const trail: (string | number)[] = [];
  let found = { start: 0, end: 0, depth: 0 };
  let expectsKey = false;

  for (const { 0: token, index: start } of json.matchAll(TOKENS)) {
    const last = trail.at(-1);
    if (token === ":") continue;
    if (token === "}" || token === "]") {
      trail.pop();
      expectsKey = false;
      continue;
    }
    if (token === ",") {
      if (typeof last === "number") trail[trail.length - 1] = last + 1;
      else expectsKey = true;
      continue;
    }
    if (expectsKey) trail[trail.length - 1] = JSON.parse(token) as string;
    if (trail.length > found.depth && trail.every((key, depth) => key === path[depth])) {
      found = { start, end: start + token.length, depth: trail.length };
    }
    expectsKey = token === "{";
    if (token === "{" || token === "[") trail.push(token === "{" ? "" : 0);
  }
  return { start: found.start, end: found.end };
}
