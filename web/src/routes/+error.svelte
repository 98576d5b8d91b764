<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import SearchX from "@lucide/svelte/icons/search-x";
  import { page } from "$app/state";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { homePath } from "$lib/shell/paths.ts";
  import Button from "$lib/ui/Button.svelte";
  import Notice from "$lib/ui/Notice.svelte";

  const isMissing = $derived(page.status === 404);
  const mayBePrivate = $derived(isMissing && "workbook" in page.params && !account.role);
  const title = $derived(isMissing ? "Not found" : "This page did not load");
  const detail = $derived.by(() => {
    if (mayBePrivate) {
      const cure = account.caller
        ? "Its owner can give you access."
        : "If you have access, sign in.";
      return `It may be private, or deleted. ${cure}`;
    }
    if (isMissing) return "There is nothing at this address. It may have been deleted.";
    return page.error?.message ?? "";
  });
</script>

<PageTitle parts={[title]} />

<Notice icon={isMissing ? SearchX : CircleAlert} level={1} {title} {detail}>
  {#if mayBePrivate && !account.caller}
    <Button variant="primary" onclick={() => (account.prompt = "asked")}>Sign in</Button>
  {:else if !isMissing}
    <Button variant="primary" onclick={() => location.reload()}>Try again</Button>
  {/if}
  <Button href={homePath}>All workbooks</Button>
</Notice>
