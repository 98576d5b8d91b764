<!--
@component The picture that a cell names: a file of the workbook, or an https address. Its size is
that of `--picture-width` and `--picture-height`.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import { linkOf } from "#shared/values/link.ts";
  import type { ApiClient } from "#client/client.ts";
  import Picture from "../files/Picture.svelte";
  import { mayNamePicture } from "../files/pictures.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import { partsOf, versionKey } from "./workbook-parts.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    cell: Cell | undefined;
    /** Stands in where there is no picture. */
    children?: Snippet;
  }

  let { api, workbook, cell, children }: Props = $props();
  let broken = $state<string>();

  const address = $derived(linkOf(cell)?.match(/^https:.*/i)?.[0]);
  const files = latest(
    () =>
      !address && mayNamePicture(cell) ? [versionKey(workbook), workbook.fileCount] : undefined,
    async () => {
      const parts = partsOf(api, workbook);
      return { find: await parts.pictures(), source: parts.pictureSource };
    },
  );
  const file = $derived(files.value?.find(cell));
</script>

{#if address && address !== broken}
  <img
    src={address}
    alt=""
    loading="lazy"
    referrerpolicy="no-referrer"
    onerror={() => (broken = address)}
  />
{:else if file && files.value}
  <Picture source={files.value.source} {file} />
{:else}
  {@render children?.()}
{/if}

<style>
  img {
    flex: none;
    width: var(--picture-width);
    height: var(--picture-height);
    border-radius: 3px;
    object-fit: var(--picture-fit, cover);
  }
</style>
