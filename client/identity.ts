import type { Site, SitePatch } from "#shared/api/identity.ts";
import type { ApiClient } from "./client.ts";

export const fetchSite = (api: ApiClient): Promise<Site> => api.json("/site");

export const changeSite = (api: ApiClient, body: SitePatch): Promise<Site> =>
  api.json("/site", { method: "PATCH", body });

export const saveLogo = (api: ApiClient, picture: Blob): Promise<Site> =>
  api.json("/site/logo", { method: "PUT", body: picture });

export async function removeLogo(api: ApiClient): Promise<void> {
  await api.send("/site/logo", { method: "DELETE" });
}
