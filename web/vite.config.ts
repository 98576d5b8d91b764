import { sveltekit } from "@sveltejs/kit/vite";
import { defineConfig } from "vite";

/**
 * Every page needs most of these small modules, and left alone each would be a request of its own.
 * `Menu` stays out, because only editors need it.
 */
const SMALL_AND_COMMON =
  /\/node_modules\/(svelte|@lucide)\/|\/web\/src\/lib\/(api|values|ui(?!\/Menu))\//;

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [sveltekit()],
  build: {
    rolldownOptions: {
      // The timings would otherwise be printed as a warning at every first start.
      checks: { pluginTimings: false },
      output: isSsrBuild
        ? {}
        : { codeSplitting: { groups: [{ name: "common", test: SMALL_AND_COMMON }] } },
    },
  },
  server: { fs: { allow: ["../client", "../shared", "../node_modules"] } },
}));
