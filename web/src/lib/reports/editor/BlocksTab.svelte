<!-- @component The report's blocks, under the commands that add, move and remove them. -->
<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import Copy from "@lucide/svelte/icons/copy";
  import ListIndentDecrease from "@lucide/svelte/icons/list-indent-decrease";
  import ListIndentIncrease from "@lucide/svelte/icons/list-indent-increase";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import Button from "../../ui/Button.svelte";
  import AddBlock from "./AddBlock.svelte";
  import BlockList from "./BlockList.svelte";
  import { useEditor } from "./editor.svelte.ts";

  const editor = useEditor();
  const moves = [
    { direction: "up", label: "Move up", icon: ArrowUp, key: "↑" },
    { direction: "down", label: "Move down", icon: ArrowDown, key: "↓" },
    { direction: "out", label: "Move out of its block", icon: ListIndentDecrease, key: "←" },
    { direction: "in", label: "Move into the block above", icon: ListIndentIncrease, key: "→" },
  ] as const;
</script>

<div class="commands">
  <AddBlock />
  <span></span>
  {#each moves as { direction, label, icon, key } (direction)}
    <Button
      variant="quiet"
      {icon}
      {label}
      title="{label} (Alt+{key})"
      aria-disabled={!editor.placeToward(direction)}
      onclick={() => editor.step(direction)}
    />
  {/each}
  <Button
    variant="quiet"
    icon={Copy}
    label="Duplicate"
    aria-disabled={editor.chosen.type === "part"}
    onclick={editor.duplicate}
  />
  <Button
    variant="quiet"
    icon={Trash2}
    label="Remove"
    aria-disabled={!editor.canRemove}
    onclick={editor.remove}
  />
</div>
<BlockList />

<style>
  .commands {
    display: flex;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  }

  span {
    flex: 1;
  }
</style>
