<script lang="ts">
  import FormDialog from "../ui/FormDialog.svelte";
  import { account } from "./account.svelte.ts";
  import { reloadData } from "./reload-data.ts";

  let key = $state("");

  async function signIn() {
    // The whole sign-in link is as likely to be pasted as the key in it.
    const fragment = key.trim().split("#key=")[1];
    const linked = fragment && new URLSearchParams(`key=${fragment}`).get("key");
    await account.signIn(linked || key.trim());
    await reloadData();
  }
</script>

<FormDialog
  title="Sign in"
  action="Sign in"
  onsubmit={signIn}
  onclose={() => (account.prompt = undefined)}
>
  <p>
    {#if account.prompt === "expired"}
      Your key is no longer accepted, so you were signed out. Paste a current one.
    {:else}
      Paste the admin key, or the sign-in link that Cartable printed when it started.
    {/if}
  </p>
  <label>
    Key
    <input type="password" autocomplete="current-password" required bind:value={key} />
  </label>
</FormDialog>
