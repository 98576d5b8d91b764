import adapter from "@sveltejs/adapter-static";
import { withScriptHashes } from "./script-hashes.js";

const SITE_FOLDER = "../dist/site";

/** @type {import("@sveltejs/kit").Config} */
export default {
  compilerOptions: {
    runes: true,
    // SvelteKit's generated root component uses syntax that Svelte has since deprecated.
    warningFilter: (warning) => !warning.filename?.includes(".svelte-kit"),
  },
  kit: {
    adapter: withScriptHashes(adapter({ pages: SITE_FOLDER, fallback: "index.html" }), SITE_FOLDER),
  },
};
