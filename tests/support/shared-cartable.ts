// Vitest's global set-up: one Cartable for all the files of a project, held to real Azure's limits.
import type { TestProject } from "vitest/node";
import { startProxiedCartable } from "./proxied-cartable.ts";

declare module "vitest" {
  interface ProvidedContext {
    cartable: { url: string; adminKey: string; connectionString: string };
  }
}

export default async function setup(project: TestProject) {
  const { url, adminKey, connectionString, stop } = await startProxiedCartable({
    instances: 2,
    env: { NODE_OPTIONS: "--enable-source-maps" },
  });
  project.provide("cartable", { url, adminKey, connectionString });
  return stop;
}
