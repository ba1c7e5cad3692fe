import js from "@eslint/js";
import globals from "globals";

const office = { Office: "readonly", Excel: "readonly", CustomFunctions: "readonly", OSF: "readonly" };

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", { property: "innerHTML" }],
    },
  },
  { files: ["addin/**"], languageOptions: { globals: { ...globals.browser, ...office } } },
  { files: ["e2e/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...office } } },
];
