import { settings } from "../settings.ts";

/** An absolute address in the API. It comes from the settings, never from the request's host. */
export const apiUrl = (...segments: (string | number)[]): string =>
  `${settings().CARTABLE_API_URL}/api/${segments.map(encodeURIComponent).join("/")}`;
