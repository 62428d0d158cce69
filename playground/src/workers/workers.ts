// The three workers of the page. Each is downloaded when it is first needed.

import type { Engine } from "../../generated/engine.js";
import engineUrl from "../../generated/engine_bg.wasm?url";
import lexerUrl from "../../generated/lexer_bg.wasm?url";
import type { Graphviz } from "./graphviz.worker.ts";
import { Remote } from "./remote.ts";

/** What both builds of the engine can do. */
export type LexerEngine = Pick<Engine, "highlight" | "check" | "scan">;

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Not every host sends the type that streaming asks for.
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body, { headers }));
}

/** The page keeps the compiled module, so that a replaced worker starts at once. */
function engine<Api>(url: string, newWorker: () => Worker): Remote<Api> {
  let module: WebAssembly.Module | undefined;
  return new Remote(async () => {
    module ??= await compile(url);
    const worker = newWorker();
    worker.postMessage(module);
    return worker;
  });
}

/** For what follows each keystroke: highlighting, problems and tokens. */
export const lexerEngine = engine<LexerEngine>(
  lexerUrl,
  () => new Worker(new URL("./lexer.worker.ts", import.meta.url), { type: "module" }),
);

/** For the open tab and for hover, so that slow work there never holds up the tokens. */
export const tabEngine = engine<Engine>(
  engineUrl,
  () => new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" }),
);

export const graphviz = new Remote<Graphviz>(() =>
  Promise.resolve(new Worker(new URL("./graphviz.worker.ts", import.meta.url), { type: "module" })),
);
