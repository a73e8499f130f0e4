import { defineConfig } from "vite";

export default defineConfig({
  worker: { format: "es" },
  server: {
    // Only an isolated page has a clock that is fine enough to time an edit.
    headers: {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "credentialless",
    },
  },
});
