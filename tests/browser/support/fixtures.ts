import { test as base, expect, type Page } from "@playwright/test";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { importFile } from "./api.ts";
import { stationsFile } from "./files.ts";

interface TestFixtures {
  /** The page, signed in with the admin key and showing the workbooks. */
  owner: Page;
  pageFaults: string[];
  /** Hosts that `context.route` answers in this test, so that nothing reaches the network. */
  standIns: Set<string>;
}

interface WorkerFixtures {
  cartable: Cartable;
  /** The path of a published sheet of `stationsFile`, which tests must leave as it is. */
  stations: string;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  cartable: [
    // Playwright reads a fixture's needs from this pattern, so it must be there even when empty.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const cartable = await startCartable();
      await use(cartable);
      await cartable.stop();
    },
    { scope: "worker" },
  ],

  stations: [
    async ({ cartable }, use) => use(await importFile(cartable, stationsFile, { publish: true })),
    { scope: "worker" },
  ],

  baseURL: ({ cartable }, use) => use(cartable.url),

  async owner({ page, cartable }, use) {
    await signIn(page, cartable);
    await use(page);
  },

  // eslint-disable-next-line no-empty-pattern
  standIns: ({}, use) => use(new Set()),

  // Every test also shows that the site logs no error, keeps its policy and calls no third party.
  pageFaults: [
    async ({ context, standIns }, use) => {
      const faults: string[] = [];
      context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
      context.on("console", (message) => {
        // The browser itself logs each refusal by the API, and tests provoke those on purpose.
        const { url } = message.location();
        const isRefusal = url.includes("/api/") || standIns.has(URL.parse(url)?.hostname ?? "");
        if (message.type() === "error" && !isRefusal) faults.push(message.text());
      });
      context.on("request", (request) => {
        const { hostname, protocol } = new URL(request.url());
        const isLocal = hostname === "127.0.0.1" || protocol === "blob:" || standIns.has(hostname);
        if (!isLocal) faults.push(request.url());
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export async function signIn(page: Page, { url, adminKey }: Cartable): Promise<void> {
  await page.goto(`${url}/signin#key=${encodeURIComponent(adminKey)}`);
  await expect(page.getByRole("button", { name: "Choose a file" })).toBeVisible();
}

export { expect };
