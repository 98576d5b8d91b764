<!-- @component The map's layers, the topmost first, with one of them opened. -->
<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Eye from "@lucide/svelte/icons/eye";
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import Plus from "@lucide/svelte/icons/plus";
  import Table from "@lucide/svelte/icons/table-2";
  import Trash from "@lucide/svelte/icons/trash-2";
  import { tick, untrack } from "svelte";
  import type { MapLayer } from "#shared/api/views/map.ts";
  import { MOST_LAYERS } from "#shared/maps/choices.ts";
  import { paletteColors } from "#shared/scales/palettes.ts";
  import { toHex } from "#shared/scales/rgba.ts";
  import { explain } from "#client/problems.ts";
  import { partsOf } from "../../detail/workbook-parts.ts";
  import Button from "../../ui/Button.svelte";
  import Menu from "../../ui/Menu.svelte";
  import type { ChangeKind, SettingsProps } from "../../views/view-props.ts";
  import { kindOf } from "../layer-kinds.ts";
  import { suggestLayer } from "../suggest.ts";
  import LayerForm from "./LayerForm.svelte";

  let { api, workbook, definition: layers, onchange }: SettingsProps<MapLayer[]> = $props();
  let opened = $state<number | undefined>(untrack(() => (layers.length === 1 ? 0 : undefined)));
  let refusal = $state<string>();
  let list = $state<HTMLElement>();

  const nameOf = ({ name, sheet }: MapLayer) =>
    name ?? workbook.sheets.find(({ id }) => id === sheet)?.name ?? sheet;

  async function add(sheetId: string) {
    try {
      const sheet = await partsOf(api, workbook).sheet(sheetId);
      const layer = await suggestLayer(api, { workbook: workbook.id, sheet: sheetId }, sheet);
      refusal = layer ? undefined : `${sheet.name} has no positions, shapes or countries to map.`;
      if (!layer) return;

      const marked = layers.filter((one) => kindOf(one) === "features").length;
      const colors = paletteColors("distinct", "light");
      const fill = !layer.kind && marked > 0 ? toHex(colors[marked % colors.length]!) : undefined;
      // Countries would cover the symbols that are there already.
      opened = layer.kind === "countries" ? 0 : layers.length;
      onchange(layers.toSpliced(opened, 0, { ...layer, ...(fill && { fill }) }), "step");
    } catch (error) {
      refusal = explain(error);
    }
  }

  async function move(from: number, by: 1 | -1) {
    const to = from + by;
    if (!layers[to]) return;
    opened = opened === from ? to : opened === to ? from : opened;
    onchange(layers.with(to, layers[from]!).with(from, layers[to]), "step");
    await tick();
    list?.querySelector<HTMLElement>(`[data-move="${to} ${by}"]`)?.focus();
  }

  function remove(index: number) {
    opened = undefined;
    onchange(layers.toSpliced(index, 1), "step");
  }
</script>

<ul bind:this={list}>
  {#each [...layers.entries()].reverse() as [index, layer] (index)}
    {const name = $derived(nameOf(layer))}
    <li>
      <div class={["heading", { hidden: layer.hidden }]}>
        <Button
          variant="quiet"
          icon={opened === index ? ChevronDown : ChevronRight}
          aria-expanded={opened === index}
          onclick={() => (opened = opened === index ? undefined : index)}
        >
          <span>{name}</span>
        </Button>
        {#if layers.length > 1}
          <Button
            variant="quiet"
            icon={ArrowUp}
            label="Move {name} up"
            data-move="{index} 1"
            aria-disabled={index === layers.length - 1}
            onclick={() => move(index, 1)}
          />
          <Button
            variant="quiet"
            icon={ArrowDown}
            label="Move {name} down"
            data-move="{index} -1"
            aria-disabled={index === 0}
            onclick={() => move(index, -1)}
          />
        {/if}
        <Button
          variant="quiet"
          icon={layer.hidden ? EyeOff : Eye}
          label="{layer.hidden ? 'Show' : 'Hide'} {name}"
          onclick={() =>
            onchange(
              layers.with(index, { ...layer, hidden: !layer.hidden || undefined }),
              "adjust",
            )}
        />
        <Button variant="quiet" icon={Trash} label="Remove {name}" onclick={() => remove(index)} />
      </div>
      {#if opened === index}
        <LayerForm
          {api}
          {workbook}
          definition={layer}
          onchange={(next: MapLayer, kind: ChangeKind) => onchange(layers.with(index, next), kind)}
        />
      {/if}
    </li>
  {/each}
</ul>

{#if layers.length < MOST_LAYERS}
  <div>
    <Menu
      label="Add a layer"
      icon={Plus}
      labelled
      commands={workbook.sheets.map(({ id, name }) => ({
        label: name,
        icon: Table,
        run: () => void add(id),
      }))}
    />
  </div>
{/if}
{#if refusal}<p role="alert">{refusal}</p>{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }

  li {
    border-top: var(--border);

    &:last-child {
      border-bottom: var(--border);
    }
  }

  .heading {
    display: flex;
    margin: 2px -0.375rem;

    > :global(button:first-child) {
      flex: 1;
      justify-content: start;
      min-width: 0;
      padding-inline: var(--space-1);
    }
  }

  span {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
  }

  .hidden span {
    color: var(--color-muted);
    font-weight: normal;
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
