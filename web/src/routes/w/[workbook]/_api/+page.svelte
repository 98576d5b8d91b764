<script lang="ts">
  import Braces from "@lucide/svelte/icons/braces";
  import { goto } from "$app/navigation";
  import { page } from "$app/state";
  import type { ResolvedPathname } from "$app/types";
  import ApiGuide from "$lib/developers/ApiGuide.svelte";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { apiPath } from "$lib/shell/paths.ts";
  import Notice from "$lib/ui/Notice.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
  const { workbook, sheet } = $derived(data);

  function choose(choice: Record<string, string>) {
    const search = new URLSearchParams({ ...Object.fromEntries(page.url.searchParams), ...choice });
    const address = `${apiPath(workbook.id)}?${search.toString()}` as ResolvedPathname;
    void goto(address, { replaceState: true, keepFocus: true, noScroll: true });
  }
</script>

<PageTitle parts={["API", workbook.name]} />

{#if sheet}
  <ApiGuide {workbook} {sheet} language={page.url.searchParams.get("language")} onchoose={choose} />
{:else}
  <Notice
    icon={Braces}
    title="No sheet to call yet"
    detail="Once the workbook has a sheet, this page shows how programs read and change it."
  />
{/if}
