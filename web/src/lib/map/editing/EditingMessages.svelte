<!-- @component Guides an editor through placing a point, and says how it went. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Cell } from "#shared/values/cell.ts";
  import Button from "../../ui/Button.svelte";
  import Lazy from "../../ui/Lazy.svelte";
  import Message from "../controls/Message.svelte";
  import type { ShownLayer } from "../shown-layers.ts";
  import type { PointEditor } from "./point-editor.svelte.ts";

  interface Props {
    editor: PointEditor;
    /** Those that can take a new point. */
    layers: readonly ShownLayer[];
  }

  let { editor, layers }: Props = $props();
  const { placing, outcome, unfinished } = $derived(editor);
  const choices = $derived(
    layers.filter((layer) => layers.findLast((one) => one.sheet.id === layer.sheet.id) === layer),
  );
</script>

{#if placing}
  <Message
    text="Click where the point {placing.row
      ? 'should go'
      : 'belongs'}, or pan there and press Enter."
  >
    {#if !placing.row && choices.length > 1}
      <select
        aria-label="Sheet of the new point"
        bind:value={
          () => placing.layer.id,
          (id) => editor.start({ layer: choices.find((one) => one.id === id)! })
        }
      >
        {#each choices as layer (layer.id)}<option value={layer.id}>
            {layer.sheet.name}
          </option>{/each}
      </select>
    {/if}
    <Button onclick={() => (editor.placing = undefined)}>Cancel</Button>
  </Message>
{:else if outcome}
  <Message text={outcome.text} role={outcome.isFailure ? "alert" : "status"}>
    {#if outcome.undo}<Button onclick={outcome.undo}>Undo</Button>{/if}
    <Button variant="quiet" icon={X} label="Dismiss" onclick={() => (editor.outcome = undefined)} />
  </Message>
{/if}

{#if unfinished}
  <Lazy load={() => import("./NewPointDialog.svelte")}>
    {#snippet children(NewPointDialog)}
      <NewPointDialog
        sheet={unfinished.layer.sheet}
        onsubmit={(cells: Record<string, Cell>) =>
          editor.add(unfinished.layer, unfinished.position, cells)}
        onclose={() => (editor.unfinished = undefined)}
      />
    {/snippet}
  </Lazy>
{/if}
