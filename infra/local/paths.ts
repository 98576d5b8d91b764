import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file and the bundles that include it (`dist/cli/*.js`) all lie two folders deep. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

export const paths = {
  dist: join(root, "dist"),
  cli: join(root, "dist", "cli"),
  client: join(root, "dist", "client"),
  functions: join(root, "dist", "functions"),
  site: join(root, "dist", "site"),
  samples: join(root, "samples"),
  web: join(root, "web"),
};
