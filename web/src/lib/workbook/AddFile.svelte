<!-- @component Adds files to a workbook. One that would change a sheet waits for approval. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { nameTaken } from "../files/name-taken.svelte.ts";
  import { uploads } from "../shell/uploads.ts";
  import DropTarget from "../uploader/DropTarget.svelte";
  import FileButton from "../uploader/FileButton.svelte";

  let { workbook }: { workbook: Workbook } = $props();

  export function add(files: File[]): void {
    void uploads.add(files, {
      workbook: workbook.id,
      options: { nameTaken: nameTaken.choice },
      // Only the server knows which sheets a file holds, and what they are called.
      askBeforeReplacing: workbook.sheets.length > 0,
    });
  }

  $effect(() => uploads.restore(workbook.id));
</script>

<FileButton icon={Plus} onfiles={add}>Add file</FileButton>
<DropTarget label="Drop to add to {workbook.name}" onfiles={add} />
