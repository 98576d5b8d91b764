import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import { test as base } from "./fixtures.ts";

/** `showPage` shows plain HTML from a second origin, by default in the test's own page. */
export const test = base.extend<{ showPage: (html: string, tab?: Page) => Promise<void> }>({
  async showPage({ page }, use) {
    let body = "";
    const server = createServer((_request, response) => {
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
      response.end(`<!doctype html><link rel="icon" href="data:,">${body}`);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(async (html, tab = page) => {
      body = html;
      await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    });
    server.close().closeAllConnections();
  },
});
