<!-- @component The palette of blocks. One that is chosen goes after the chosen row, or into it. -->
<script lang="ts">
  import FilePlus from "@lucide/svelte/icons/file-plus";
  import Plus from "@lucide/svelte/icons/plus";
  import { orToast } from "../../shell/or-toast.ts";
  import Button from "../../ui/Button.svelte";
  import Popover from "../../ui/Popover.svelte";
  import { blockGroups, blockKinds, type BlockKind } from "./block-kinds.ts";
  import { useEditor } from "./editor.svelte.ts";
  import { newBlock } from "./new-block.ts";

  const editor = useEditor();
  const kinds = Object.keys(blockKinds) as BlockKind[];
  let anchor = $state<HTMLElement>();

  async function add(kind: BlockKind) {
    anchor = undefined;
    await orToast(async () => {
      const block = await newBlock(kind, editor);
      editor.insert(editor.nextPlace, block);
    });
  }

  function addSection() {
    anchor = undefined;
    editor.addSection();
  }
</script>

<Button
  icon={Plus}
  aria-haspopup="dialog"
  aria-expanded={anchor !== undefined}
  onclick={({ currentTarget }: MouseEvent) => (anchor = currentTarget as HTMLElement)}
>
  Add
</Button>
{#if anchor}
  <Popover {anchor} label="Add a block" onclose={() => (anchor = undefined)}>
    <div class="palette">
      {#each blockGroups as group (group)}
        <div role="group" aria-label={group}>
          <p aria-hidden="true">{group}</p>
          {#each kinds.filter((kind) => blockKinds[kind].group === group) as kind (kind)}
            <Button variant="quiet" icon={blockKinds[kind].icon} onclick={() => add(kind)}>
              {blockKinds[kind].name}
            </Button>
          {/each}
          {#if group === "Layout"}
            <Button variant="quiet" icon={FilePlus} onclick={addSection}>Section</Button>
          {/if}
        </div>
      {/each}
    </div>
  </Popover>
{/if}

<style>
  .palette {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
    padding: var(--space-2);
  }

  [role="group"] {
    display: grid;
    align-content: start;
    width: 9.5rem;

    :global(.button) {
      justify-content: start;
      gap: var(--space-2);
      outline-offset: -2px;
      font-weight: normal;
    }
  }

  p {
    padding: var(--space-1) var(--space-3);
    color: var(--color-muted);
    font-size: var(--text-small);
    font-weight: 600;
  }
</style>
