<!-- @component A report as a page: its pages for a reader, and on request the editor around them. -->
<script lang="ts">
  import CalendarClock from "@lucide/svelte/icons/calendar-clock";
  import Pencil from "@lucide/svelte/icons/pencil";
  import { untrack } from "svelte";
  import { goto } from "$app/navigation";
  import { page } from "$app/state";
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import type { View } from "#shared/api/views.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { showing } from "../share/on-show.svelte.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { NEW_VIEW, viewPath } from "../shell/paths.ts";
  import Button from "../ui/Button.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import OnDemand from "../ui/OnDemand.svelte";
  import MissingParts from "../views/MissingParts.svelte";
  import SaveViewDialog from "../views/SaveViewDialog.svelte";
  import ViewActions from "../views/ViewActions.svelte";
  import ViewToolbar from "../views/ViewToolbar.svelte";
  import { Draft } from "./draft.svelte.ts";
  import { newDraftKey } from "./drafts.ts";
  import { Editor } from "./editor/editor.svelte.ts";
  import { searchWith, valuesIn, type ParameterValues } from "./parameter-values.ts";
  import type { Fault } from "./preview.svelte.ts";
  import ReportView from "./ReportView.svelte";

  interface Props {
    workbook: Workbook;
    name: string;
    /** As it is saved, or for a new report as it starts. */
    start: ReportDefinition;
    /** Absent until the report is saved. */
    view?: View;
  }

  let { workbook, name, start, view }: Props = $props();
  let dialog = $state<"save" | "schedule">();

  const query = untrack(() => page.url.searchParams);
  const key = untrack(() => (view ? `${workbook.id}/${view.id}` : newDraftKey(workbook.id, query)));
  const draft = new Draft(key, () => start);
  const editor = new Editor(draft, () => ({
    api,
    workbook,
    sheet: query.get("sheet") ?? undefined,
  }));
  let isEditing = $state(untrack(() => !view || draft.isChanged));

  const content = $derived({ kind: "report" as const, definition: draft.definition });
  const title = $derived(view ? name : (draft.definition.properties?.title ?? name));
  const onclose = () => (dialog = undefined);

  function keepValues(values: ParameterValues) {
    const search = searchWith(page.url.searchParams, values);
    void goto(viewPath(workbook.id, view?.id ?? NEW_VIEW, search), {
      keepFocus: true,
      noScroll: true,
    });
  }

  // A link or an embedded element shows the saved report, as changes are not in the address.
  showing(() => view && { content: { kind: "report", definition: start }, saved: view });
</script>

{#snippet remedy()}
  <Button onclick={editor.showFault}>Show the place</Button>
{/snippet}

{#snippet pages()}
  <ReportView
    {api}
    {workbook}
    name={title}
    definition={draft.definition}
    viewId={draft.isChanged ? undefined : view?.id}
    values={valuesIn(page.url.searchParams)}
    remedy={isEditing ? remedy : undefined}
    onvalues={keepValues}
    onfault={(fault?: Fault) => (editor.fault = fault)}
  />
{/snippet}

<ViewToolbar name={title}>
  {#if isEditing}
    <OnDemand load={() => import("./editor/EditorTools.svelte")}>
      {#snippet children(EditorTools)}<EditorTools {editor} name={title} />{/snippet}
    </OnDemand>
  {/if}
  {#if view && account.canEdit && !isEditing}
    <Button variant="quiet" icon={CalendarClock} onclick={() => (dialog = "schedule")}>
      Schedule
    </Button>
  {/if}
  {#if view}
    <Button
      variant="quiet"
      icon={Pencil}
      aria-expanded={isEditing}
      onclick={() => (isEditing = !isEditing)}
    >
      {isEditing ? "Stop editing" : account.canEdit ? "Edit" : "Customise"}
    </Button>
    <ViewActions {workbook} {view} definition={draft.definition} onreset={draft.reset} />
  {:else if account.canEdit}
    <Button variant="primary" onclick={() => (dialog = "save")}>Save view</Button>
  {/if}
</ViewToolbar>

{#if view && view.missing.length > 0}<MissingParts {workbook} {view} compact />{/if}

<div class="body">
  {#if isEditing}
    <Lazy load={() => import("./editor/ReportEditor.svelte")}>
      {#snippet children(ReportEditor)}<ReportEditor {editor} children={pages} />{/snippet}
    </Lazy>
  {:else}
    {@render pages()}
  {/if}
</div>

{#if dialog === "save"}
  <SaveViewDialog {workbook} {content} suggestedName={title} onsave={draft.forget} {onclose} />
{:else if dialog === "schedule" && view}
  <OnDemand load={() => import("./schedule/ScheduleDialog.svelte")} onfail={onclose}>
    {#snippet children(ScheduleDialog)}
      <ScheduleDialog
        workbook={workbook.id}
        view={{ id: view.id, name, definition: start }}
        {onclose}
      />
    {/snippet}
  </OnDemand>
{/if}

<style>
  .body {
    position: relative;
    flex: 1 0 auto;
    min-height: 26rem;
  }
</style>
