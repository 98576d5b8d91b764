<!-- @component Updates that nobody was watching: those that wait for approval, and those that failed. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Hourglass from "@lucide/svelte/icons/hourglass";
  import X from "@lucide/svelte/icons/x";
  import type { Feed } from "#shared/api/feeds.ts";
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import { describeDifference } from "./describe-difference.ts";
  import { failureOf } from "./pending-import.svelte.ts";

  interface Props {
    uploads: UploadStatus[];
    feed?: Feed;
    sheets: Workbook["sheets"];
    onreview: (upload: UploadStatus) => void;
    ondismiss: (upload: UploadStatus) => void;
    onfeed: () => void;
  }

  /** More would push the sheet off the screen. The next shows when one is dealt with. */
  const MOST_NOTICES = 2;
  const origins = {
    upload: "",
    inbox: " from the inbox",
    feed: " from the feed",
    "drop-box": " from the drop box",
  };

  let { uploads, feed, sheets, onreview, ondismiss, onfeed }: Props = $props();

  // Whoever sent a file by hand has seen it fail, and a feed tells of its own failure.
  const notable = $derived([
    ...uploads.filter(({ state }) => state === "waiting"),
    ...uploads.filter(({ state, origin }) => state === "failed" && origin === "inbox"),
  ]);

  function changesOf(upload: UploadStatus): string[] {
    const tables = upload.report?.sheets.slice(0, MOST_NOTICES) ?? [];
    return tables.flatMap(({ sheet, table, difference }) => {
      if (!difference) return [];
      const name = sheets.find(({ id }) => id === (sheet || upload.sheet))?.name ?? table;
      return `What would change${name ? ` in ${name}` : ""}: ${describeDifference(difference)}.`;
    });
  }
</script>

{#each notable.slice(0, MOST_NOTICES) as upload (upload.id)}
  {const name = $derived(upload.filename + origins[upload.origin])}
  {#if upload.state === "waiting"}
    <Banner
      label="Waiting: {name}"
      icon={Hourglass}
      tone="warning"
      headline="{name} waits for approval."
      details={changesOf(upload)}
    >
      <Button onclick={() => onreview(upload)}>Review</Button>
    </Banner>
  {:else}
    <Banner
      label="Failed: {name}"
      icon={CircleAlert}
      tone="danger"
      headline="{name} was not imported."
      details={[failureOf(upload)]}
    >
      <Button variant="quiet" icon={X} label="Dismiss {name}" onclick={() => ondismiss(upload)} />
    </Banner>
  {/if}
{/each}

{#if feed?.state === "failed" && feed.error}
  <Banner
    label="Feed"
    icon={CircleAlert}
    tone="danger"
    headline="The feed's last check failed, so the sheet keeps its earlier data."
    details={[feed.error.detail]}
  >
    <Button onclick={onfeed}>Feed settings</Button>
  </Banner>
{/if}
