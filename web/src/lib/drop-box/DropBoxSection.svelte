<!-- @component Opens, sets up and closes a workbook's drop box, on the sharing page. -->
<script lang="ts">
  import type { DropBoxSettings } from "#shared/api/drop-box.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { closeDropBox, fetchDropBox, saveDropBox } from "#client/drop-box.ts";
  import Section from "../access/Section.svelte";
  import CopyField from "../share/CopyField.svelte";
  import { api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import { arrivalsPath } from "../shell/paths.ts";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import DropBoxForm from "./DropBoxForm.svelte";
  import { snippetOf } from "./snippet.ts";

  let { workbook }: { workbook: Workbook } = $props();
  let isClosing = $state(false);

  const box = latest(
    () => workbook.id,
    () => fetchDropBox(api, workbook.id),
  );

  async function save(settings: Partial<DropBoxSettings>) {
    await saveDropBox(api, workbook.id, settings);
    box.retry();
  }

  async function close() {
    await closeDropBox(api, workbook.id);
    box.retry();
  }
</script>

<Section
  title="Drop box"
  purpose="Anyone with its link can send a file without signing in, and learns nothing of this workbook. The file waits until an editor accepts it."
>
  {#if box.failure}
    <Failure text={box.failure} onretry={box.retry} />
  {:else if box.value === undefined}
    <p class="aside">Loading…</p>
  {:else}
    <p class="actions">
      <Button onclick={() => (box.value ? (isClosing = true) : orToast(() => save({})))}>
        {box.value ? "Close the drop box" : "Open a drop box"}
      </Button>
      {#if box.value}<a href={arrivalsPath(workbook.id)}>See what has arrived</a>{/if}
    </p>
    {#if box.value}
      <CopyField
        label="Link for senders"
        hint="It works until the box is closed."
        text={box.value.link}
      />
      <CopyField
        label="On your own page"
        hint="Paste this into its HTML."
        text={snippetOf(box.value)}
      />
      <DropBoxForm box={box.value} sheets={workbook.sheets} onsave={save} />
    {/if}
  {/if}
</Section>

{#if isClosing}
  <FormDialog
    title="Close the drop box"
    action="Close it"
    destructive
    onsubmit={close}
    onclose={() => (isClosing = false)}
  >
    <p>Its link stops working for good. Files that have arrived go on waiting.</p>
  </FormDialog>
{/if}
