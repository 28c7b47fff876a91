<template>
  <input v-model="price" placeholder="café" />
</template>

<script setup lang="ts">
const price: RegExp = /^\d+ (?:€|EUR|€)$/;
const drink = /^café$ au lait/;
</script>
