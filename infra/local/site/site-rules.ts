/** The parts of `staticwebapp.config.json` that the local server obeys. */
export interface SiteConfig {
  routes?: Route[];
  navigationFallback?: { rewrite: string; exclude?: string[] };
  globalHeaders?: Record<string, string>;
  mimeTypes?: Record<string, string>;
}

export interface Route {
  route: string;
  methods?: string[];
  headers?: Record<string, string>;
  rewrite?: string;
  redirect?: string;
  statusCode?: number;
}

/** Only the first rule that matches applies. */
export function findRoute(config: SiteConfig, method: string, path: string): Route | undefined {
  return config.routes?.find(
    ({ route, methods }) => (methods?.includes(method) ?? true) && matchesPattern(route, path),
  );
}

/** The page to serve in place of a file that does not exist, if any. */
export function findFallback({ navigationFallback }: SiteConfig, path: string): string | undefined {
  const excluded = navigationFallback?.exclude?.some((pattern) => matchesPattern(pattern, path));
  return excluded ? undefined : navigationFallback?.rewrite;
}

/** A route's header overrides the global one, and an empty value removes it. */
export function headersFor(config: SiteConfig, route?: Route): Record<string, string> {
  const headers = new Map<string, string>();
  for (const source of [config.globalHeaders, route?.headers]) {
    for (const [name, value] of Object.entries(source ?? {})) {
      if (value === "") headers.delete(name.toLowerCase());
      else headers.set(name.toLowerCase(), value);
    }
  }
  return Object.fromEntries(headers);
}

/** A pattern is a path, a prefix and `*`, or that and extensions: `/images/*.{png,svg}`. */
export function matchesPattern(pattern: string, path: string): boolean {
  const [prefix = "", suffix] = pattern.toLowerCase().replace(/^\/?/, "/").split("*");
  const target = path.toLowerCase();
  if (suffix === undefined) {
    // A rule for a folder's index page also covers the folder's own address.
    return prefix === target || prefix === target.replace(/\/?$/, "/index.html");
  }
  const extensions = /^\.\{(.*)\}$/.exec(suffix)?.[1]?.split(",");
  const endings = extensions?.map((extension) => `.${extension.trim()}`) ?? [suffix];
  return target.startsWith(prefix) && endings.some((ending) => target.endsWith(ending));
}
