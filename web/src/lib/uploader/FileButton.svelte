<!-- @component A button that opens the system's file chooser. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import Button from "../ui/Button.svelte";

  interface Props extends ComponentProps<typeof Button> {
    multiple?: boolean;
    /** The extensions that the chooser offers first. */
    extensions?: string[] | null;
    onfiles: (files: File[]) => void;
  }

  let { multiple = true, extensions, onfiles, ...button }: Props = $props();
  let input: HTMLInputElement;

  // Choosers match only the last part of a name, so "csv.gz" is offered as ".gz".
  const accept = $derived(extensions?.map((one) => `.${one.split(".").at(-1)}`).join(","));

  function report() {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would not count as a change.
    input.value = "";
    if (files.length > 0) onfiles(files);
  }
</script>

<Button {...button} onclick={() => input.click()} />
<input type="file" {multiple} {accept} hidden bind:this={input} onchange={report} />
