<script lang="ts">
  import { untrack } from "svelte";
  import { limits } from "#shared/limits.ts";
  import FormDialog from "../ui/FormDialog.svelte";

  interface Naming {
    name: string;
    /** Offered for editing only where it is given. */
    description?: string;
  }

  interface Props {
    title: string;
    present: Naming;
    onsave: (naming: Naming) => Promise<void>;
    onclose: () => void;
  }

  let { title, present, onsave, onclose }: Props = $props();
  const draft = $state(untrack(() => ({ ...present })));
</script>

<FormDialog {title} action="Save" onsubmit={() => onsave(draft)} {onclose}>
  <label>
    Name
    <input
      required
      pattern=".*\S.*"
      maxlength={limits.nameLength}
      bind:value={draft.name}
      onfocus={(event) => event.currentTarget.select()}
    />
  </label>
  {#if draft.description !== undefined}
    <label>
      Description
      <textarea rows="6" placeholder="What the data is, and whose" bind:value={draft.description}
      ></textarea>
    </label>
  {/if}
</FormDialog>
