<!-- @component Opens the workbook's dialogs. A narrow screen shows only the icons. -->
<script lang="ts">
  import History from "@lucide/svelte/icons/history";
  import Link2 from "@lucide/svelte/icons/link-2";
  import Share2 from "@lucide/svelte/icons/share-2";
  import Tags from "@lucide/svelte/icons/tags";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import Button from "../ui/Button.svelte";
  import OnDemand from "../ui/OnDemand.svelte";

  const share = { name: "Share", icon: Share2, load: () => import("../share/ShareDialog.svelte") };
  const editorsTools = [
    { name: "Names", icon: Tags, load: () => import("../names/NameManager.svelte") },
    { name: "Links", icon: Link2, load: () => import("../links/LinksDialog.svelte") },
  ];
  const history = {
    name: "History",
    icon: History,
    load: () => import("../history/HistoryDialog.svelte"),
  };

  let { workbook }: { workbook: Workbook } = $props();
  let opened = $state<string>();

  const tools = $derived([
    ...(account.canEdit ? editorsTools : []),
    ...(account.role ? [history] : []),
    share,
  ]);
  const onclose = () => (opened = undefined);
</script>

<div>
  {#each tools as { name, icon, load } (name)}
    <Button
      variant="quiet"
      {icon}
      label={name}
      aria-haspopup="dialog"
      onclick={() => (opened = name)}
    >
      <span>{name}</span>
    </Button>
    {#if opened === name}
      <OnDemand {load} onfail={onclose}>
        {#snippet children(Dialog)}
          <Dialog {api} {workbook} onwrite={() => void reloadData()} {onclose} />
        {/snippet}
      </OnDemand>
    {/if}
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  @media (width < 68rem) {
    span {
      display: none;
    }

    div > :global(button.quiet) {
      padding-inline: var(--space-1);
      min-width: 1.625rem;
    }
  }
</style>
