import { settings } from "../settings.ts";

/** An absolute address in the API. It comes from the settings, never from the request's host. */
export const apiUrl = (...segments: (string | number)[]): string =>
  `${settings().CARTABLE_API_URL}/api/${segments.map(encodeURIComponent).join("/")}`;

/** An absolute address on the site. */
export function siteUrl(...segments: string[]): string {
  const { CARTABLE_API_URL, CARTABLE_SITE_URL = CARTABLE_API_URL } = settings();
  return `${CARTABLE_SITE_URL}/${segments.map(encodeURIComponent).join("/")}`;
}
