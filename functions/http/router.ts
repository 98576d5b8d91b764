import { Problem } from "#shared/problem.ts";
import type { Route } from "./route.ts";

function patternOf(path: string): RegExp {
  const source = path
    .replaceAll(".", "\\.")
    // Some OData clients encode the sign in `$metadata`.
    .replaceAll("$", "(?:\\$|%24)")
    .replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return new RegExp(`^/api${source}/?$`);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Problem(400, "malformed-address", `"${segment}" is not valid percent-encoding.`);
  }
}

export type Found =
  { route: Route; parameters: Record<string, string> } | { route?: undefined; allowed: string[] };

/** The host tries its routes by function name, not by fit, so one function does all the routing. */
export class Router {
  private readonly patterns: { route: Route; pattern: RegExp }[];

  constructor(routes: readonly Route[]) {
    this.patterns = routes.map((route) => ({ route, pattern: patternOf(route.path) }));
  }

  find(method: string, pathname: string): Found {
    const onPath = this.patterns.filter(({ pattern }) => pattern.test(pathname));
    const withMethod = (wanted: string) => onPath.find(({ route }) => route.method === wanted);
    const match = withMethod(method) ?? (method === "HEAD" ? withMethod("GET") : undefined);
    if (!match) return { allowed: onPath.map(({ route }) => route.method) };

    const groups = Object.entries(match.pattern.exec(pathname)!.groups ?? {});
    const parameters = Object.fromEntries(groups.map(([name, value]) => [name, decode(value)]));
    return { route: match.route, parameters };
  }
}
