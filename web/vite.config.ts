import { sveltekit } from "@sveltejs/kit/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [sveltekit()],
  // The timings would otherwise be printed as a warning at every first start.
  build: { rolldownOptions: { checks: { pluginTimings: false } } },
  server: { fs: { allow: ["../shared", "../node_modules"] } },
});
