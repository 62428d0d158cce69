// The part of lexgen-core that finds tokens, in a worker. The first message is the compiled module.

import { Engine, initSync } from "../../generated/lexer.js";
import { serve } from "./protocol.ts";

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
  initSync({ module: data });
  serve(new Engine());
};
