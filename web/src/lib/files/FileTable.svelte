<!-- @component A workbook's files, by name. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Lock from "@lucide/svelte/icons/lock";
  import LockOpen from "@lucide/svelte/icons/lock-open";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import PrivateMark from "../access/PrivateMark.svelte";
  import Button from "../ui/Button.svelte";
  import { formatBytes } from "../values/format-quantity.ts";
  import FileIcon from "./FileIcon.svelte";
  import type { PictureSource } from "./picture-source.ts";
  import Picture from "./Picture.svelte";
  import { isPicture } from "./pictures.ts";

  interface Props {
    files: WorkbookFile[];
    source: PictureSource;
    ondownload: (file: WorkbookFile) => void;
    /** Without it, files cannot be deleted. */
    ondelete?: (file: WorkbookFile) => void;
    /** Turns a file private, or back. Without it, that is not offered. */
    onprivacy?: (file: WorkbookFile) => void;
  }

  let { files, source, ondownload, ondelete, onprivacy }: Props = $props();

  const times = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  const names = new Intl.Collator(undefined, { numeric: true });
  const sorted = $derived(files.toSorted((a, b) => names.compare(a.name, b.name)));
</script>

<table aria-label="Files">
  <thead>
    <tr>
      <th scope="col">Name</th>
      <th scope="col" class="size">Size</th>
      <th scope="col" class="time">Added</th>
      <th scope="col"><span class="visually-hidden">Actions</span></th>
    </tr>
  </thead>
  <tbody>
    {#each sorted as file (file.id)}
      <tr>
        <th scope="row">
          <div class="name">
            {#if isPicture(file)}
              <Picture {source} {file} />
            {:else}
              <span class="icon"><FileIcon name={file.name} /></span>
            {/if}
            {file.name}
            <PrivateMark part={file} />
          </div>
        </th>
        <td class="size">{formatBytes(file.size)}</td>
        <td class="time"><time datetime={file.time}>{times.format(new Date(file.time))}</time></td>
        <td>
          <div class="actions">
            <Button
              variant="quiet"
              icon={Download}
              label="Download {file.name}"
              onclick={() => ondownload(file)}
            />
            {#if onprivacy}
              <Button
                variant="quiet"
                icon={file.private ? LockOpen : Lock}
                label="{file.private ? 'Stop keeping' : 'Keep'} {file.name} private"
                onclick={() => onprivacy(file)}
              />
            {/if}
            {#if ondelete}
              <Button
                variant="quiet"
                icon={Trash2}
                label="Delete {file.name}"
                onclick={() => ondelete(file)}
              />
            {/if}
          </div>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    --picture-width: 2.5rem;
    --picture-height: 2rem;

    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    padding: var(--space-1) var(--space-2);
    border-bottom: var(--border);
    text-align: left;
  }

  td,
  thead th {
    color: var(--color-muted);
    font-size: var(--text-dense);
    font-weight: 400;
    white-space: nowrap;
  }

  tbody th {
    width: 100%;
    font-weight: 500;
    overflow-wrap: anywhere;
  }

  tbody tr:hover {
    background: var(--color-page);
  }

  .name,
  .actions {
    display: flex;
    align-items: center;
  }

  .name {
    gap: var(--space-3);
  }

  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--picture-width);
    height: var(--picture-height);
    border-radius: 3px;
    background: var(--color-hover);
    color: var(--color-muted);
  }

  .size {
    text-align: right;
  }

  .time {
    padding-left: var(--space-5);

    @media (width < 36rem) {
      display: none;
    }
  }
</style>
