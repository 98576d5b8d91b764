<!-- @component Opens a PDF and shows its pages. It asks for the password of one that has it. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Lock from "@lucide/svelte/icons/lock";
  import type { Snippet } from "svelte";
  import Button from "../../ui/Button.svelte";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import Notice from "../../ui/Notice.svelte";
  import Pages from "./Pages.svelte";
  import { openPdf, type OpenedPdf } from "./pdf.ts";

  let { file, isCut, children }: { file: Blob; isCut: boolean; children: Snippet } = $props();
  let opened = $state.raw<OpenedPdf>();
  let obstacle = $state<"password" | "fault">();
  let typed = $state("");
  let password = $state<string>();

  $effect(() => {
    let isWanted = true;
    function settle(next: OpenedPdf | undefined, otherwise: typeof obstacle) {
      if (!isWanted) return void next?.pdf.destroy();
      opened = next;
      obstacle = next ? undefined : otherwise;
    }
    openPdf(file, password).then(
      (next) => settle(next, "password"),
      () => settle(undefined, "fault"),
    );
    return () => (isWanted = false);
  });

  $effect(() => {
    const shown = opened;
    return () => void shown?.pdf.destroy();
  });

  function unlock(event: SubmitEvent) {
    event.preventDefault();
    password = typed;
  }
</script>

{#if opened}
  <Pages {opened} {isCut} {children} />
{:else if obstacle === "password"}
  <Notice
    icon={Lock}
    role="status"
    title="This report has a password"
    detail={password ? "That password is wrong. Try another." : "Give it to see the pages."}
  >
    <form onsubmit={unlock}>
      <input type="password" aria-label="Password" autocomplete="off" required bind:value={typed} />
      <Button type="submit" variant="primary">Open</Button>
    </form>
  </Notice>
{:else if obstacle === "fault"}
  <Notice
    icon={CircleAlert}
    role="alert"
    title="The pages cannot be shown here"
    detail="Load this page again, or download the file and open it in a PDF reader."
  />
{:else}
  <LoadingBar label="Opening the report" />
{/if}

<style>
  form {
    display: flex;
    gap: var(--space-2);
  }
</style>
