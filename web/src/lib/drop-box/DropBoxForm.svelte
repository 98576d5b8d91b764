<!-- @component The settings of a drop box that is open. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { DropBox, DropBoxSettings } from "#shared/api/drop-box.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import SavedForm from "../access/SavedForm.svelte";

  interface Props {
    box: DropBox;
    sheets: Workbook["sheets"];
    onsave: (settings: DropBoxSettings) => Promise<void>;
  }

  const MEGABYTE = 1_000_000;

  let { box, sheets, onsave }: Props = $props();

  const saved = untrack(() => box);
  let title = $state(saved.title);
  let message = $state(saved.message);
  let megabytes = $state(saved.maxBytes / MEGABYTE);
  let extensions = $state(saved.extensions?.join(", ") ?? "");
  let filesPerHour = $state(saved.filesPerHour);
  let maxWaiting = $state(saved.maxWaiting);
  let sheet = $state(saved.sheet);
  let mode = $state(saved.mode);

  const save = () =>
    onsave({
      title,
      message,
      maxBytes: Math.round(megabytes * MEGABYTE),
      extensions: extensions.match(/[^\s,;*]+/g),
      filesPerHour,
      maxWaiting,
      sheet,
      mode,
    });
</script>

<SavedForm onsave={save}>
  <label>Title for senders <input required bind:value={title} /></label>
  <label>
    Message for senders
    <textarea rows="3" maxlength="4000" bind:value={message}></textarea>
  </label>
  <div class="pairs">
    <label>
      Largest file, in MB
      <input type="number" required min="0.000001" step="any" bind:value={megabytes} />
    </label>
    <label>
      Extensions <input placeholder="Any, or such as csv, xlsx" bind:value={extensions} />
    </label>
    <label>
      Files an hour from one address
      <input type="number" required min="1" max="3600" bind:value={filesPerHour} />
    </label>
    <label>
      Most files waiting at once
      <input type="number" required min="1" max="500" bind:value={maxWaiting} />
    </label>
    <label>
      Accepted files go to
      <select bind:value={sheet}>
        <option value={null}>A sheet or a file of their own</option>
        {#each sheets as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
    {#if sheet !== null}
      <label>
        Their rows
        <select bind:value={mode}>
          <option value="append">Are added to the sheet's</option>
          <option value="merge">Are merged by the sheet's key</option>
          <option value="replace">Replace the sheet's</option>
        </select>
      </label>
    {/if}
  </div>
</SavedForm>

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(15rem, 100%), 1fr));
    gap: var(--space-3);
  }
</style>
