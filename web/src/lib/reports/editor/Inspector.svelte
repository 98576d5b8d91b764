<!-- @component The settings of the chosen row. -->
<script lang="ts">
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import Button from "../../ui/Button.svelte";
  import Lazy from "../../ui/Lazy.svelte";
  import type { BlockKind } from "./block-kinds.ts";
  import { useEditor } from "./editor.svelte.ts";
  import { blockForms, boxForm, navigationForm, textStyleForm } from "./forms/block-forms.ts";
  import ColumnsForm from "./forms/ColumnsForm.svelte";
  import Controls from "./forms/Controls.svelte";
  import Fold from "./forms/Fold.svelte";
  import ListItems from "./forms/ListItems.svelte";
  import Optional from "./forms/Optional.svelte";
  import QueryForm from "./forms/QueryForm.svelte";
  import ViewForm from "./forms/ViewForm.svelte";
  import type { Row } from "./outline.ts";

  const notes: Partial<Record<BlockKind, string>> = {
    table: "Its cells are set in the JSON.",
    tree: "Its nodes are set in the JSON.",
    drawing: "Its shapes are set in the JSON.",
    row: "Each block inside it gets a column of its own.",
    columns: "The blocks inside it flow from one column to the next.",
    keepTogether: "The blocks inside it stay on one page if they fit on one.",
    container:
      "It shows other blocks when its content does, or does not, fit the rest of the page.",
    pageBreak: "The next block starts a new page.",
  };

  let { row }: { row: Row } = $props();

  const editor = useEditor();
  const base = $derived(row.path);
</script>

{#if row.type === "part"}
  <p>Choose Add to put a block here, or drag one in.</p>
{:else if row.type === "section"}
  {const { repeat } = $derived(row.section)}
  <p>A section starts on a new page, and has its own paper, header and footer.</p>
  <p><Button onclick={() => (editor.tab = "Page")}>Page settings</Button></p>
  {#if editor.sheet}
    <Optional
      label="Repeat for each row"
      path={[...base, "repeat"]}
      start={{ sheet: editor.sheet, limit: 10 }}
    >
      {#if repeat}<QueryForm base={[...base, "repeat"]} query={repeat} />{/if}
      <Controls base={[...base, "repeat"]} form={blockForms.repeat!} />
    </Optional>
  {/if}
{:else}
  {const { block } = $derived(row)}
  {const form = $derived(blockForms[block.kind])}
  {#if notes[block.kind]}<p>{notes[block.kind]}</p>{/if}

  {#if block.kind === "dataTable"}
    <QueryForm {base} query={block}>
      {#snippet children(sheet)}<ColumnsForm {base} table={block} {sheet} />{/snippet}
    </QueryForm>
  {:else if block.kind === "repeat"}
    <QueryForm {base} query={block} />
  {:else if block.kind === "chart" || block.kind === "map" || block.kind === "dataTree" || block.kind === "view" || block.kind === "include"}
    <ViewForm {base} {block} />
  {/if}

  {#if form}
    <SettingGroup title={"sheet" in block || "definition" in block ? "On the page" : "Settings"}>
      {#if block.kind === "list"}<ListItems {base} items={block.items} />{/if}
      <Controls {base} {form} />
    </SettingGroup>
  {/if}

  <Fold title="Text style"><Controls {base} form={textStyleForm(editor.definition)} /></Fold>
  <Fold title="Size, spacing and border"><Controls {base} form={boxForm} /></Fold>
  <Fold title="Bookmark and index"><Controls {base} form={navigationForm} /></Fold>
  <Fold title="JSON">
    <Lazy load={() => import("./JsonField.svelte")}>
      {#snippet children(JsonField)}<JsonField label="JSON of the block" path={base} />{/snippet}
    </Lazy>
  </Fold>
{/if}

<style>
  p {
    margin-bottom: var(--space-4);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
