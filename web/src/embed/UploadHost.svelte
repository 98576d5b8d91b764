<!-- @component The inside of `<cartable-upload>`. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { DropBoxClient } from "#client/drop-box.ts";
  import { senderLabels } from "../lib/drop-box/sender-labels.ts";
  import type { UploadEvents as Listeners } from "../lib/uploader/settings.ts";
  import Uploader from "../lib/uploader/Uploader.svelte";
  import { apiAddressOf } from "./api-address.ts";
  import type { HostProps } from "./elements/base.ts";
  import { noteWrite } from "./groups.svelte.ts";
  import { clientFor, emitterOf, schemeOf } from "./surroundings.svelte.ts";
  import type { Attributes, UploadEvents, UploadOptions } from "./types.ts";

  let { values, connection }: HostProps<Attributes & UploadOptions> = $props();
  let uploader = $state<{ add: (files: File[]) => void }>();

  const emit = emitterOf<UploadEvents>(untrack(() => connection.element));
  const address = $derived(apiAddressOf(values));
  const { dropBox, workbook, sheet, limits, fields, concurrency, autoStart } = $derived(values);
  const labels = $derived(dropBox ? { ...senderLabels, ...values.labels } : values.labels);
  // A drop box decides where its files go.
  const destination = $derived(
    dropBox
      ? {}
      : {
          workbook,
          options: { ...(sheet && { sheet }), ...values.options },
          askBeforeReplacing: values.askBeforeReplacing,
        },
  );

  const listeners: Listeners = {
    onselect: (upload) => emit("fileselect", { upload }, true),
    onsend: (upload) => emit("send", { upload }),
    onprogress: (upload, progress) => emit("progress", { upload, ...progress }),
    onwaiting: (upload, status) => emit("waiting", { upload, status }),
    ondone(upload, status) {
      noteWrite();
      emit("done", { upload, status });
    },
    oncancel: (upload) => emit("cancel", { upload }),
    onerror: (upload, failure) => emit("failure", { upload, ...failure }),
  };

  $effect(() => {
    const methods = uploader;
    if (methods) untrack(() => connection.onready(methods));
  });
</script>

<div class="cartable" data-theme={schemeOf(values)}>
  {#key `${address} ${dropBox ?? ""}`}
    <Uploader
      bind:this={uploader}
      api={dropBox ? new DropBoxClient(address, dropBox) : clientFor(address, () => values.token)}
      {...destination}
      {limits}
      {fields}
      {concurrency}
      {autoStart}
      {labels}
      {...listeners}
    />
  {/key}
</div>
