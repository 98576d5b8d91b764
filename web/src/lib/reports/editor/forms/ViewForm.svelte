<!-- @component The settings of a block that shows a view, which are the view's own. -->
<script lang="ts">
  import type { ReportElement } from "#shared/api/reports/elements.ts";
  import type { DefinitionOf } from "#shared/api/views/kinds.ts";
  import type { TreeDefinition } from "#shared/api/views/tree.ts";
  import { namedOptions } from "../../../settings/named-options.ts";
  import SettingGroup from "../../../settings/SettingGroup.svelte";
  import Lazy from "../../../ui/Lazy.svelte";
  import { viewParts, type SingleKind } from "../../../views/parts.ts";
  import { useEditor } from "../editor.svelte.ts";
  import type { Path } from "../paths.ts";
  import Controls from "./Controls.svelte";
  import { select } from "./controls.ts";

  interface Props {
    base: Path;
    block: Extract<ReportElement, { kind: "view" | "include" | "chart" | "map" | "dataTree" }>;
  }

  let { base, block }: Props = $props();

  const editor = useEditor();
  const { api, workbook } = $derived(editor);
  const saved = $derived(
    workbook.views.filter(({ kind }) => (kind === "report") === (block.kind === "include")),
  );

  /** A tree's members stand in the block itself. Those that it no longer has are removed. */
  function changeTree(tree: TreeDefinition) {
    const { sheet, label, secondLine, picture, nestBy, filter, sort, expanded, levels } = tree;
    editor.merge(base, {
      sheet,
      label,
      secondLine,
      picture,
      nestBy,
      filter,
      sort,
      expanded,
      levels,
    });
  }
</script>

{#snippet settings(kind: SingleKind, definition: DefinitionOf<SingleKind>, path: Path)}
  {#key kind}
    <Lazy load={viewParts(kind).settings}>
      {#snippet children(Settings)}
        <Settings
          {api}
          {workbook}
          {definition}
          onchange={(next: unknown) => editor.replace(path, next)}
        />
      {/snippet}
    </Lazy>
  {/key}
{/snippet}

{#if block.kind === "dataTree"}
  {const definition = $derived(block)}
  <Lazy load={() => import("../../../tree/TreeSettings.svelte")}>
    {#snippet children(TreeSettings)}
      <TreeSettings {api} {workbook} {definition} isPrinted onchange={changeTree} />
    {/snippet}
  </Lazy>
{:else if block.kind === "chart" || block.kind === "map"}
  {@render settings(block.kind, block.definition, [...base, "definition"])}
{:else if typeof block.view === "string"}
  <SettingGroup title="Source">
    <Controls {base} form={[select("view", "Saved view", namedOptions(saved))]} />
  </SettingGroup>
{:else if block.view.kind === "dashboard"}
  <p>This is a copy of a dashboard. Its panels are set in the JSON.</p>
{:else}
  {@render settings(block.view.kind, block.view.definition, [...base, "view", "definition"])}
{/if}

<style>
  p {
    margin-bottom: var(--space-4);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
