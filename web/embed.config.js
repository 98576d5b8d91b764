// Builds /embed.js and /embed.html. They share the site's components but not its build, because
// each component's styles must travel with its code, to be put into a shadow root.
import { readFileSync } from "node:fs";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

const ROOT_FONT_PIXELS = 16;

/**
 * A rem is the host page's to set, and many set it small.
 * @param {string} code
 */
const inPixels = (code) =>
  code.replace(/(?<![\w.])(\d*\.?\d+)rem\b/g, (_, rems) => `${Number(rems) * ROOT_FONT_PIXELS}px`);

/** @type {import("vite").Plugin} */
const embedding = {
  name: "cartable-embed",
  enforce: "pre",
  transform: {
    filter: { id: /\/web\/src\/.*\.(svelte|css)(\?inline)?$/ },
    handler: inPixels,
  },
  generateBundle() {
    const source = readFileSync("src/embed/types.ts");
    this.emitFile({ type: "asset", fileName: "embed.d.ts", source });
  },
};

export default defineConfig({
  // So that chunks are fetched from the script's site, and not from the page's.
  base: "./",
  publicDir: false,
  plugins: [embedding, svelte({ emitCss: false })],
  build: {
    outDir: "../dist/site",
    emptyOutDir: false,
    assetsDir: "_embed",
    // Browsers that know `light-dark()`. For older ones it would be rewritten to need `:root`.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      input: { embed: "src/embed/embed.ts", page: "embed.html" },
      output: {
        entryFileNames: ({ name }) => (name === "embed" ? "embed.js" : "_embed/[name]-[hash].js"),
      },
      checks: { pluginTimings: false },
    },
  },
});
