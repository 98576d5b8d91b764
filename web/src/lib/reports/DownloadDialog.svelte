<!--
@component Makes a report and saves it. The dialog closes by itself unless there is something to say.
-->
<script lang="ts">
  import { onMount, type Snippet } from "svelte";
  import type { WaitOptions } from "#client/jobs.ts";
  import type { RenderedReport } from "#client/reports.ts";
  import type { ReportFormat, ReportWarning } from "#shared/api/reports/requests.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import Progress from "../ui/Progress.svelte";
  import { saveFile } from "../ui/save-file.ts";
  import Warnings from "./Warnings.svelte";

  interface Props {
    format: ReportFormat;
    /** Of the file, without its ending. By default, the one that the server suggests. */
    name?: string;
    render: (wait: WaitOptions) => Promise<RenderedReport>;
    onclose: () => void;
    /** Buttons for other ways to go about it, offered after a failure. */
    children?: Snippet;
  }

  let { format, name, render, onclose, children }: Props = $props();
  let fraction = $state<number>();
  let warnings = $state.raw<ReportWarning[]>([]);

  const attempt = new Attempt();
  const waiting = new AbortController();

  async function download() {
    fraction = undefined;
    const { signal } = waiting;
    const report = await render({ signal, onProgress: (done) => (fraction = done) });
    const content = await report.file.blob();
    signal.throwIfAborted();
    saveFile(content, name ? `${name}.${format}` : report.file.filename || `Report.${format}`);
    warnings = report.warnings;
    if (warnings.length === 0) onclose();
  }

  onMount(() => {
    void attempt.run(download);
    return () => waiting.abort();
  });
</script>

<Dialog title="Export as {format.toUpperCase()}" {onclose}>
  {#if warnings.length > 0}
    <DialogStep onsubmit={onclose}>
      <p role="status">The file has been downloaded. Check it before you pass it on:</p>
      <Warnings {warnings} />
      {#snippet actions()}<Button type="submit" variant="primary">Done</Button>{/snippet}
    </DialogStep>
  {:else if attempt.failure}
    <DialogStep failure={attempt.failure} onsubmit={() => attempt.run(download)}>
      <p>The file could not be made.</p>
      {#snippet actions()}
        {@render children?.()}
        <Button type="submit" variant="primary">Try again</Button>
      {/snippet}
    </DialogStep>
  {:else}
    <DialogStep>
      <Progress text="Making the pages" {fraction} />
      {#snippet actions()}<Button onclick={onclose}>Cancel</Button>{/snippet}
    </DialogStep>
  {/if}
</Dialog>
