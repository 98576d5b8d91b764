// Runs in the browser. See uploader-page.ts.
import { mount } from "svelte";
import { ApiClient } from "#client/client.ts";
import Uploader from "../../../web/src/lib/uploader/Uploader.svelte";

export const events = [];

const record =
  (event, describe = () => "") =>
  (upload, detail) =>
    void events.push(`${event} ${upload.name} ${describe(detail)}`.trim());

export function show(token, props) {
  mount(Uploader, {
    target: globalThis.document.querySelector("main"),
    props: {
      api: new ApiClient({ base: "/api", token: () => token }),
      onselect: record("select"),
      onsend: record("send"),
      onprogress: record("progress", ({ total }) => `${total.sentBytes}/${total.size}`),
      ondone: record("done", ({ fields }) => JSON.stringify(fields)),
      oncancel: record("cancel"),
      onerror: record("error", ({ by, code }) => `${by} ${code}`),
      ...props,
    },
  });
}
