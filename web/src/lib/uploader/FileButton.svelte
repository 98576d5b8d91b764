<!-- @component A button that opens the system's file chooser. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import Button from "../ui/Button.svelte";

  interface Props extends ComponentProps<typeof Button> {
    onfiles: (files: File[]) => void;
  }

  let { onfiles, ...button }: Props = $props();
  let input: HTMLInputElement;

  function report() {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would not count as a change.
    input.value = "";
    if (files.length > 0) onfiles(files);
  }
</script>

<Button {...button} onclick={() => input.click()} />
<input type="file" multiple hidden bind:this={input} onchange={report} />
