import type { FunctionInfo } from "./messages.ts";

export interface RouteMatch {
  name: string;
  params: Record<string, string>;
}

export type Router = (method: string, path: string) => RouteMatch | undefined;

/** Like the real host, tries functions in order of name, not of how specific their routes are. */
export function createRouter(functions: FunctionInfo[], prefix: string): Router {
  const routes = functions
    .toSorted((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1))
    .flatMap(({ name, trigger }) => {
      if (trigger.type !== "httpTrigger") return [];
      if ((trigger.authLevel ?? "anonymous") !== "anonymous") {
        throw new Error(`The function "${name}" asks for a key, which the local host lacks.`);
      }
      return { name, methods: trigger.methods, pattern: compile(prefix, trigger.route ?? name) };
    });

  return (method, path) => {
    for (const { name, methods, pattern } of routes) {
      if (methods && !methods.includes(method)) continue;
      const match = pattern.exec(path);
      if (match) return { name, params: decodeParams(match.groups ?? {}) };
    }
    return undefined;
  };
}

function compile(prefix: string, template: string): RegExp {
  if (/^(admin|runtime)/i.test(template)) {
    throw new Error(`The route "${template}" starts with a word that the host keeps for itself.`);
  }
  const segments = `${prefix}/${template}`.split("/").filter(Boolean);
  return new RegExp(`^${segments.map(segmentPattern).join("")}/?$`, "i");
}

function segmentPattern(segment: string): string {
  if (!segment.includes("{")) return `/${segment.replace(/\W/g, "\\$&")}`;
  const [, catchAll, name, optional] = /^\{(\*{0,2})(\w+)(\??)\}$/.exec(segment) ?? [];
  if (!name) throw new Error(`The local host cannot match the route segment ${segment}.`);
  if (catchAll) return `(?:/(?<${name}>.*))?`;
  return `(?:/(?<${name}>[^/]+))${optional}`;
}

function decodeParams(groups: Record<string, string | undefined>): Record<string, string> {
  const params: Record<string, string> = {};
  for (const [name, value] of Object.entries(groups)) {
    if (value) params[name] = decodeExceptSlashes(value);
  }
  return params;
}

/** ASP.NET leaves an escaped slash, and any malformed escape, as it came. */
function decodeExceptSlashes(value: string): string {
  try {
    return decodeURIComponent(value.replace(/%(2f)/gi, "%25$1"));
  } catch {
    return value;
  }
}
