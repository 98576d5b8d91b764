<!-- @component A view as a page: its toolbar, the view itself, and its settings beside it. -->
<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { untrack } from "svelte";
  import { MediaQuery } from "svelte/reactivity";
  import type { Bbox } from "#shared/api/common.ts";
  import type { PrintedView } from "#shared/api/reports/data.ts";
  import type { View } from "#shared/api/views.ts";
  import type { DefinitionOf } from "#shared/api/views/kinds.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import ViewExport from "../export/ViewExport.svelte";
  import { showing } from "../share/on-show.svelte.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { theme } from "../shell/theme.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import SidePanel from "../ui/SidePanel.svelte";
  import { missingPanels } from "./describe-missing.ts";
  import MissingParts from "./MissingParts.svelte";
  import { viewParts } from "./parts.ts";
  import { withPick } from "./picks.ts";
  import SaveViewDialog from "./SaveViewDialog.svelte";
  import type { Picked } from "./view-props.ts";
  import { ViewState } from "./view-state.svelte.ts";
  import ViewActions from "./ViewActions.svelte";
  import ViewToolbar from "./ViewToolbar.svelte";

  interface Props {
    workbook: Workbook;
    name: string;
    content: PrintedView;
    /** Absent until the view is saved. */
    view?: View;
  }

  let { workbook, name, content, view }: Props = $props();
  const isWide = new MediaQuery("min-width: 30rem");
  let showsSettings = $state(untrack(() => view === undefined));
  let isSaving = $state(false);

  const shown = new ViewState(() => content);
  const { definition } = $derived(shown);
  const changed = $derived(definition && ({ kind: content.kind, definition } as PrintedView));
  const parts = $derived(content.kind === "dashboard" ? undefined : viewParts(content.kind));
  const host = $derived({
    api,
    workbook,
    canEdit: account.canEdit,
    colorScheme: theme.scheme,
    onchange: shown.change,
    onwrite: () => void reloadData(),
  });
  const lacksData = $derived(view !== undefined && view.missing.length > 0);
  // Their layers and panels fail one by one, so the rest are still worth showing.
  const worksInPart = $derived(content.kind === "map" || content.kind === "dashboard");

  // Read only by an export, so nothing need follow it.
  // eslint-disable-next-line svelte/prefer-svelte-reactivity
  const extents = new Map<string, Bbox>();

  showing(() => changed && { content: changed, saved: view });
</script>

{#snippet tools()}
  {#if view && definition}<ViewActions {workbook} {view} {definition} />{/if}
  {#if changed && !(lacksData && !worksInPart)}
    <ViewExport
      {workbook}
      title={name}
      shown={() => ({ view: changed, picks: shown.picks, extents })}
    />
  {/if}
  {#if parts || account.canEdit}
    {const action = $derived(parts ? "Settings" : showsSettings ? "Stop editing" : "Edit")}
    {#snippet text()}{action}{/snippet}
    <Button
      variant="quiet"
      icon={parts ? SlidersHorizontal : Pencil}
      label={isWide.current ? undefined : action}
      children={isWide.current ? text : undefined}
      aria-expanded={showsSettings}
      onclick={() => (showsSettings = !showsSettings)}
    />
  {/if}
  {#if !view && account.canEdit}
    <Button variant="primary" onclick={() => (isSaving = true)}>Save view</Button>
  {/if}
{/snippet}

{#if parts}
  <ViewToolbar {name} children={tools} />
{:else}
  <h2 class="visually-hidden">{name}</h2>
{/if}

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
              {...host}
              {definition}
              onbounds={(bounds: Bbox) => extents.set("", bounds)}
              picked={shown.picks[0]}
              onpick={(picked: Picked | undefined) => shown.pick(withPick([], "", picked))}
            />
          {/if}
        {/snippet}
      </Lazy>
    {:else if definition}
      <Lazy load={() => import("../dashboards/Dashboard.svelte")}>
        {#snippet children(Dashboard)}
          <Dashboard
            {...host}
            definition={definition as DefinitionOf<"dashboard">}
            missing={view && missingPanels(view)}
            picks={shown.picks}
            isEditing={showsSettings && account.canEdit}
            onpicks={shown.pick}
            onpanelbounds={(panel: string, bounds: Bbox) => extents.set(panel, bounds)}
            {tools}
          />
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

{#if isSaving && changed}
  <SaveViewDialog
    {workbook}
    content={changed}
    suggestedName={name}
    onclose={() => (isSaving = false)}
  />
{/if}

<style>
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
