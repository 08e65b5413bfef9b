<!-- A pairing's check code, which the asker waits to have confirmed. -->
<script lang="ts">
  import { t } from "../words.svelte";

  const { code }: { code: string } = $props();
</script>

<section class="card padded stack">
  <strong class="small">{t("check-code")}</strong>
  <code dir="ltr">{code}</code>
  <p class="quiet small">{t("check-code-text")}</p>
</section>

<style>
  code {
    font: 600 var(--large) / 1.5 var(--mono);
    text-align: center;
  }
</style>
