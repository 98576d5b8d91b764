import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { connectedOrigins, originOf, withConnections } from "../local/site/connections.ts";

/** Each file that names the API, with what stands just before the address. None has a hash in its name. */
const API_MENTIONS = {
  "index.html": /(?<=name="cartable-api" content=")\/api/,
  "embed.html": /(?<=name="cartable-api" content=")\/api/,
  "embed.js": /(?<=cartableApi:\s*["'`])\/api/,
};

async function rewrite(path: string, change: (text: string) => string): Promise<void> {
  const text = await readFile(path, "utf8");
  const changed = change(text);
  if (changed === text) throw new Error(`${path} has lost its place for the API's address.`);
  await writeFile(path, changed);
}

/** Points a copy of the built site at the API in `CARTABLE_API_URL`. It needs no new build. */
export async function addressSite(folder: string, env: NodeJS.ProcessEnv): Promise<void> {
  const api = `${originOf("CARTABLE_API_URL", env.CARTABLE_API_URL ?? "")}/api`;
  for (const [name, mention] of Object.entries(API_MENTIONS)) {
    await rewrite(join(folder, name), (text) => text.replace(mention, api));
  }
  await rewrite(join(folder, "staticwebapp.config.json"), (text) =>
    withConnections(text, connectedOrigins(env)),
  );
}
