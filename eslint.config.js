import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["internal/static/vendor/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["internal/static/js/**"], languageOptions: { globals: { ...globals.browser, L: "readonly" } } },
  { files: ["**/refresh-vendor.js"], languageOptions: { globals: globals.node } },
];
