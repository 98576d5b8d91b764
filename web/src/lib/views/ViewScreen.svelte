<!-- @component A view as a page: its toolbar, the view itself, and its settings beside it. -->
<script lang="ts">
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { untrack } from "svelte";
  import { invalidateAll } from "$app/navigation";
  import type { View } from "#shared/api/views.ts";
  import type { ViewContent } from "#shared/api/views/kinds.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { theme } from "../shell/theme.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import SidePanel from "../ui/SidePanel.svelte";
  import MissingParts from "./MissingParts.svelte";
  import { partsOf } from "./parts.ts";
  import SaveViewDialog from "./SaveViewDialog.svelte";
  import { ShownDefinition } from "./shown-definition.svelte.ts";
  import type { Picked } from "./view-props.ts";
  import ViewActions from "./ViewActions.svelte";

  interface Props {
    workbook: Workbook;
    name: string;
    content: ViewContent;
    /** Absent until the view is saved. */
    view?: View;
  }

  let { workbook, name, content, view }: Props = $props();
  let showsSettings = $state(untrack(() => view === undefined));
  let isSaving = $state(false);
  let picked = $state.raw<Picked>();

  const shown = new ShownDefinition(() => content);
  const definition = $derived(shown.current);
  const parts = $derived(partsOf(content.kind));
  const lacksData = $derived(view !== undefined && view.missing.length > 0);
  // Their layers and panels fail one by one, so the rest are still worth showing.
  const worksInPart = $derived(content.kind === "map" || content.kind === "dashboard");
</script>

<div class="toolbar">
  <h2>{name}</h2>
  {#if view && definition}<ViewActions {workbook} {view} {definition} />{/if}
  {#if parts}
    <Button
      variant="quiet"
      icon={SlidersHorizontal}
      aria-expanded={showsSettings}
      onclick={() => (showsSettings = !showsSettings)}
    >
      Settings
    </Button>
  {/if}
  {#if !view && account.canEdit}
    <Button variant="primary" onclick={() => (isSaving = true)}>Save view</Button>
  {/if}
</div>

{#if view && lacksData && worksInPart}<MissingParts {workbook} {view} compact />{/if}

<div class="body">
  <div class="view">
    {#if view && lacksData && !worksInPart}
      <MissingParts {workbook} {view} />
    {:else if parts}
      <Lazy load={parts.view}>
        {#snippet children(Shown)}
          {#if definition}
            <Shown
              {api}
              {workbook}
              {definition}
              {picked}
              canEdit={account.canEdit}
              colorScheme={theme.scheme}
              onchange={shown.change}
              onpick={(next: Picked | undefined) => (picked = next)}
              onwrite={() => void invalidateAll()}
            />
          {/if}
        {/snippet}
      </Lazy>
    {/if}
  </div>

  {#if showsSettings && parts && definition}
    <SidePanel title="Settings" onclose={() => (showsSettings = false)}>
      <Lazy load={parts.settings}>
        {#snippet children(Settings)}
          <Settings {api} {workbook} {definition} onchange={shown.change} />
        {/snippet}
      </Lazy>
    </SidePanel>
  {/if}
</div>

{#if isSaving}
  {const unsaved = $derived({ kind: content.kind, definition } as ViewContent)}
  <SaveViewDialog
    {workbook}
    content={unsaved}
    suggestedName={name}
    onclose={() => (isSaving = false)}
  />
{/if}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-4);
    border-bottom: var(--border);
  }

  h2 {
    flex: 1 1 6rem;
    overflow: hidden;
    font-size: var(--text-body);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .body {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 26rem;
  }

  .view {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    isolation: isolate;
  }
</style>
