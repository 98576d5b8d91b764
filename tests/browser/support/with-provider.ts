import { startCartable } from "../../support/cartable.ts";
import { startProvider, type Provider } from "../../support/provider.ts";
import { test as base } from "./fixtures.ts";

/** Tests on a Cartable that people sign in to. */
export const test = base.extend<object, { provider: Provider }>({
  provider: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const provider = await startProvider();
      await use(provider);
      await provider.stop();
    },
    { scope: "worker" },
  ],
  cartable: [
    async ({ provider }, use) => {
      const cartable = await startCartable({ env: provider.env });
      await use(cartable);
      await cartable.stop();
    },
    { scope: "worker" },
  ],
});
