<!-- The PIN of an account's token. It never takes the keyboard, since a stray line would cost a try. -->
<script lang="ts">
  import { api } from "../api";
  import type { Account } from "../bindings";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Problem from "./Problem.svelte";
  import TextField from "./TextField.svelte";

  const { account, why }: { account: Account; why: string } = $props();
  const task = new Task();
  let pin = $state("");
</script>

<form
  class="card padded stack"
  onsubmit={task.submit(() => api.givePin(account.id, pin).finally(() => (pin = "")))}
>
  <p>{why} <span class="quiet">{t("pin-once")}</span></p>
  <TextField
    label={t("pin-of", { token: account.key_token?.label ?? "" })}
    type="password"
    bind:value={pin}
  />
  <button class="primary" disabled={task.busy || !pin}>{t(task.busy ? "working" : "use-token")}</button>
  <Problem failure={task.failure} />
</form>
