<!-- @component Where anyone sends a file to a drop box. It never uses the reader's sign-in. -->
<script lang="ts">
  import Inbox from "@lucide/svelte/icons/inbox";
  import { DropBoxClient } from "#client/drop-box.ts";
  import { senderLabels } from "$lib/drop-box/sender-labels.ts";
  import { apiAddress } from "$lib/shell/api-address.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import Button from "$lib/ui/Button.svelte";
  import { latest } from "$lib/ui/latest.svelte.ts";
  import LoadingBar from "$lib/ui/LoadingBar.svelte";
  import Notice from "$lib/ui/Notice.svelte";
  import type { UploadQueue } from "$lib/uploader/upload-queue.svelte.ts";
  import Uploader from "$lib/uploader/Uploader.svelte";
  import type { PageProps } from "./$types";

  let { params }: PageProps = $props();
  let uploader = $state<{ queue: UploadQueue }>();

  const api = $derived(new DropBoxClient(apiAddress, params.box));
  const front = latest(
    () => params.box,
    () => api.front(),
  );
</script>

<svelte:head><meta name="robots" content="noindex" /></svelte:head>
<svelte:window
  onbeforeunload={(event: BeforeUnloadEvent) => {
    if (uploader?.queue.isSending) event.preventDefault();
  }}
/>

<PageTitle parts={[front.value?.title ?? "Drop box"]} />

{#if front.failure}
  <Notice icon={Inbox} level={1} title="This drop box did not open" detail={front.failure}>
    <Button onclick={front.retry}>Try again</Button>
  </Notice>
{:else if front.value && !front.isLoading}
  <div class="drop-box">
    <div class="words">
      <h1>{front.value.title}</h1>
      {#if front.value.message}<p>{front.value.message}</p>{/if}
    </div>
    <Uploader bind:this={uploader} {api} labels={senderLabels} scope="window" />
  </div>
{:else}
  <LoadingBar label="Opening the drop box" />
{/if}

<style>
  .drop-box {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-5);
    width: min(44rem, 100%);
    margin: 0 auto;
    padding: clamp(var(--space-5), 8vw, 5rem) var(--space-4) var(--space-6);
  }

  .words {
    display: grid;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }

  h1 {
    font-size: 1.5rem;
  }

  p {
    line-height: 1.55;
    white-space: pre-line;
  }
</style>
