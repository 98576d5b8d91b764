import adapter from "@sveltejs/adapter-static";
import { withScriptHashes } from "./script-hashes.js";

const SITE_FOLDER = "../dist/site";

/** @type {import("@sveltejs/kit").Config} */
export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: withScriptHashes(adapter({ pages: SITE_FOLDER, fallback: "index.html" }), SITE_FOLDER),
  },
};
