// All of lexgen-core in a worker. The first message is the compiled module.

import { Engine, initSync } from "../../generated/engine.js";
import { serve } from "./protocol.ts";

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
  initSync({ module: data });
  serve(new Engine());
};
