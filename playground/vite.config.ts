import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

/** Makes `page.md?calc.lex&block` the text of the block of code that the page names `calc.lex`. */
function blocksOfDocs(): Plugin {
  return {
    name: "blocks-of-docs",
    enforce: "pre",
    load(id: string): string | undefined {
      const [, page, name] = /^(.*\.md)\?(?:import&)?([^&=]+)=?&block=?$/.exec(id) ?? [];
      if (page === undefined || name === undefined) return undefined;
      const text = readFileSync(page, "utf8").replaceAll("\r\n", "\n");
      const block = text.split(` ${name}\n`).find((_, index, parts) => {
        return /\n```\w+$/.test(parts[index - 1] ?? "");
      });
      if (block === undefined) this.error(`${page} has no block named ${name}`);
      return `export default ${JSON.stringify(block.slice(0, block.indexOf("```")))};`;
    },
  };
}

export default defineConfig({
  // The site works in any folder of any host.
  base: "./",
  plugins: [blocksOfDocs()],
  build: { license: { fileName: "licenses.md" } },
  worker: { format: "es" },
  optimizeDeps: { include: ["@viz-js/viz"] },
  server: {
    fs: { allow: [".", "../docs", "../examples"] },
    watch: { ignored: ["**/engine/**"] },
  },
});
