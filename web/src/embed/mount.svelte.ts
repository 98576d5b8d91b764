import { mount, tick, unmount } from "svelte";
import type { Connection, Host } from "./elements/base.ts";
import { shadowStyles } from "./styles.ts";

export interface Mounted {
  update(values: object): void;
  /** Resolves once the last update has reached the component. */
  settled(): Promise<void>;
  remove(): void;
}

export function mountHost(host: Host, first: object, connection: Connection): Mounted {
  const root = connection.element.shadowRoot!;
  root.adoptedStyleSheets = [shadowStyles];
  let values = $state.raw(first);
  const props = {
    connection,
    get values() {
      return values as never;
    },
  };
  const component = mount(host, { target: root, props });
  return {
    update: (next) => (values = next),
    settled: tick,
    remove: () => void unmount(component),
  };
}
