import type { Route } from "../http/route.ts";

export const siteIdentityRoutes: Route[] = [];
