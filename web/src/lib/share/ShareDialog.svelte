<!-- @component The present view as a link, as an iframe, and as a call to the API. -->
<script lang="ts">
  import { page } from "$app/state";
  import type { Privacy } from "#shared/api/access.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { apiAddress } from "../shell/api-address.ts";
  import { apiPath, sharingPath } from "../shell/paths.ts";
  import Dialog from "../ui/Dialog.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import CopyField from "./CopyField.svelte";
  import { onShow } from "./on-show.svelte.ts";
  import { apiCallFor, iframeFor } from "./snippets.ts";

  let { workbook, onclose }: { workbook: Workbook; onclose: () => void } = $props();

  const shown = $derived(onShow());
  const isKept = $derived(
    [
      workbook.sheets.find(({ id }) => id === page.params.sheet),
      workbook.views.find(({ id }) => id === shown?.saved?.id),
    ].some((part?: Privacy) => part?.private ?? part?.withheld),
  );
  const iframe = $derived(shown && iframeFor(location.origin, workbook.id, document.title, shown));
  const call = latest(
    () => shown,
    () => apiCallFor(api, workbook.id, shown!),
  );

  function link() {
    const address = new URL(location.href);
    // An import's report is for its owner alone.
    if (address.searchParams.has("import")) address.searchParams.delete("import");
    return address.href;
  }
</script>

<Dialog title="Share" {onclose}>
  <div class="fields">
    {#if workbook.public && isKept}
      <p class="private">
        What is on show is kept private. The link needs signing in, the API call needs a token, and
        the iframe stays empty.
      </p>
    {:else if workbook.public}
      <p>Anyone can open these without signing in.</p>
    {:else}
      <p class="private">
        This workbook is private. The link needs signing in, the API call needs a token, and the
        iframe stays empty until the workbook is published.
      </p>
    {/if}
    <CopyField label="Link" hint="It keeps what you have chosen on this page." text={link()} />
    {#if iframe}
      <CopyField label="Iframe" hint="Paste it into the HTML of any page." text={iframe} />
    {/if}
    {#if call.failure}
      <Failure text="There is no API call yet. {call.failure}" onretry={call.retry} />
    {:else if shown}
      <CopyField
        label="API call"
        hint="A GET request that answers with JSON."
        text={call.value ? new URL(apiAddress + call.value, location.href).href : ""}
      />
    {/if}
    <p class="more">
      <a href={apiPath(workbook.id, page.params.sheet)} onclick={onclose}>API examples</a>
      {#if account.isOwner}
        <a href={sharingPath(workbook.id)} onclick={onclose}>Members and keys</a>
      {/if}
    </p>
  </div>
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
  }

  .more {
    display: flex;
    gap: var(--space-4);
  }

  .private {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--color-warning-soft);
    font-size: var(--text-dense);
  }
</style>
