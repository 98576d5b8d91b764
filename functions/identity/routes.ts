import { createHash } from "node:crypto";
import { sitePatchSchema, siteSchema } from "#shared/api/identity.ts";
import { Problem } from "#shared/problem.ts";
import { siteRoute } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { receiveLogo } from "./logo.ts";
import { readLogo, readSite, removeLogo, saveLogo, saveName } from "./records.ts";

const getSite = siteRoute(
  {
    method: "GET",
    path: "/site",
    name: "getSite",
    summary: "The site's name, and whether it has a logo",
    access: "anyone",
    response: { status: 200, schema: siteSchema },
  },
  async () => {
    const site = await readSite();
    const digest = createHash("sha256").update(JSON.stringify(site)).digest("base64url");
    return { json: site, headers: { etag: `W/"${digest}"` } };
  },
);

const updateSite = siteRoute(
  {
    method: "PATCH",
    path: "/site",
    name: "updateSite",
    summary: "Rename the site",
    access: "admin",
    body: sitePatchSchema,
    response: { status: 200, schema: siteSchema },
  },
  async ({ body }) => {
    if (body.name !== undefined) await saveName(body.name);
    return { json: await readSite() };
  },
);

const getLogo = siteRoute(
  {
    method: "GET",
    path: "/site/logo",
    name: "getLogo",
    summary: "The site's logo",
    access: "anyone",
    response: { status: 200, mediaType: "image/*" },
  },
  async () => {
    const logo = await readLogo();
    if (!logo) {
      throw new Problem(404, "logo-not-found", "This site has no logo. Its admin can add one.");
    }
    const headers = {
      "content-type": logo.mediaType,
      "content-security-policy": "default-src 'none'; sandbox",
      etag: `W/"${logo.digest}"`,
    };
    return { headers, body: logo.bytes };
  },
);

const putLogo = siteRoute(
  {
    method: "PUT",
    path: "/site/logo",
    name: "putLogo",
    summary: "Set the site's logo",
    access: "admin",
    rawBody: "image/*",
    response: { status: 200, schema: siteSchema },
  },
  async ({ request }) => {
    await saveLogo(await receiveLogo(request));
    return { json: await readSite() };
  },
);

const deleteLogo = siteRoute(
  {
    method: "DELETE",
    path: "/site/logo",
    name: "deleteLogo",
    summary: "Remove the site's logo",
    access: "admin",
    response: { status: 204 },
  },
  async () => {
    await removeLogo();
    return {};
  },
);

export const siteIdentityRoutes: Route[] = [getSite, updateSite, getLogo, putLogo, deleteLogo];
