// Puts the page together.

import { inputPane } from "./editors/input-pane.ts";
import { rulesPane } from "./editors/rules-pane.ts";
import { startLexer } from "./lexer.ts";
import { comparePanel } from "./panels/compare.ts";
import { diagramPanel } from "./panels/diagram.ts";
import { patternPanel, runsPanel, workingPanel } from "./panels/explaining.ts";
import { importPanel, rustPanel } from "./panels/generating.ts";
import { tabs } from "./panels/tabs.ts";
import { tokenTable } from "./panels/token-table.ts";
import { h } from "./ui/dom.ts";
import { header } from "./ui/header.ts";
import { notice } from "./ui/notice.ts";
import { split } from "./ui/splitter.ts";
import { startKeeping } from "./work/keeping.ts";
import { first } from "./work/work.ts";
import { lexerEngine } from "./workers/workers.ts";

await startKeeping();
const lexer = startLexer(lexerEngine, first.source);
const views = tabs(lexer, {
  tokens: tokenTable,
  diagram: diagramPanel,
  working: workingPanel,
  pattern: patternPanel,
  runs: runsPanel,
  compare: comparePanel,
  rust: rustPanel,
  import: importPanel,
});
const right = split("rows", "Height of the input", 30, [inputPane(lexer), views]);
const both = split("columns", "Width of the rules", 44, [rulesPane(lexer), right]);
document.body.append(header(), notice(), h("main", {}, both));
