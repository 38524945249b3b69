import { mocker } from "mocker-ts/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [mocker()],
});
