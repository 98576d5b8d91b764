import { UserError } from "../errors.ts";

const DIRECTIVE = "connect-src 'self'";

/** The settings that name something which the site's pages call. */
const SETTINGS = [
  "CARTABLE_API_URL",
  "CARTABLE_BLOB_URL",
  "CARTABLE_OIDC_ISSUER",
  "CARTABLE_OIDC_ORIGINS",
];

export function originOf(setting: string, address: string): string {
  const origin = URL.canParse(address) ? new URL(address).origin : "";
  // A host may hold signs that would end a directive or an attribute.
  if (/^https?:\/\/[\w.:[\]-]+$/.test(origin)) return origin;
  throw new UserError(`${setting} has "${address}". Give an address such as https://example.com.`);
}

/** The origins that the Content-Security-Policy must let the pages reach. */
export function connectedOrigins(env: NodeJS.ProcessEnv): string[] {
  const origins = SETTINGS.flatMap((setting) =>
    (env[setting] ?? "").split(",").flatMap((text) => {
      const address = text.trim();
      return address ? originOf(setting, address) : [];
    }),
  );
  return [...new Set(origins)];
}

/** The text of `staticwebapp.config.json`, allowing these too. The same is done here and for Azure. */
export const withConnections = (config: string, origins: readonly string[]): string =>
  config.replaceAll(DIRECTIVE, [DIRECTIVE, ...origins].join(" "));
