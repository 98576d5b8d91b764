import { healthSchema } from "#shared/api/common.ts";
import { siteRoute } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { checkStorage } from "../storage/calls.ts";
import { openApiDocument } from "./openapi.ts";

const health = siteRoute(
  {
    method: "GET",
    path: "/health",
    name: "getHealth",
    summary: "200 once storage answers",
    access: "anyone",
    response: { status: 200, schema: healthSchema },
  },
  async () => {
    await checkStorage();
    return { json: { status: "ok" } };
  },
);

/** The given routes, and those of the site itself, one of which describes them all. */
export function withSiteRoutes(featureRoutes: readonly Route[]): Route[] {
  let document: object | undefined;
  const openApi = siteRoute(
    {
      method: "GET",
      path: "/openapi.json",
      name: "getOpenApi",
      summary: "This document",
      access: "anyone",
      response: { status: 200, mediaType: "application/json" },
    },
    () => ({ json: (document ??= openApiDocument(routes)) }),
  );
  const routes: Route[] = [health, openApi, ...featureRoutes];
  return routes;
}
