<script lang="ts">
  import type { PushOnly } from "../bindings";
  import { t } from "../words.svelte";
  import Names from "./Names.svelte";

  const { title, accounts }: { title: string; accounts: PushOnly[] } = $props();
  const rows = $derived(
    accounts.map(({ label, user, host }) => ({
      name: label,
      about: [user, host].filter(Boolean).join(" · "),
    })),
  );
</script>

<Names {title} text={t("push-keys-stay")} {rows} />
