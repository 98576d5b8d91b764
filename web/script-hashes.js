import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

const DIRECTIVE = "script-src 'self'";

/**
 * Names the built page's inline scripts by hash in the Content-Security-Policy header.
 * SvelteKit's bootstrap differs with each build, and SvelteKit itself can only hash it into a
 * `<meta>` policy, which cannot loosen the header.
 *
 * @param {import("@sveltejs/kit").Adapter} adapter
 * @param {string} siteFolder Where the adapter writes.
 * @returns {import("@sveltejs/kit").Adapter}
 */
export function withScriptHashes(adapter, siteFolder) {
  return {
    ...adapter,
    async adapt(builder) {
      await adapter.adapt(builder);

      const page = await readFile(join(siteFolder, "index.html"), "utf8");
      const hashes = [...page.matchAll(/<script>(.*?)<\/script>/gs)].map(
        ([, source = ""]) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`,
      );

      const configPath = join(siteFolder, "staticwebapp.config.json");
      const config = await readFile(configPath, "utf8");
      if (!config.includes(DIRECTIVE)) {
        throw new Error(`staticwebapp.config.json needs "${DIRECTIVE}" to hold the script hashes.`);
      }
      await writeFile(configPath, config.replaceAll(DIRECTIVE, [DIRECTIVE, ...hashes].join(" ")));
    },
  };
}
