// Starts `lexgen lsp`, and again when its settings change. All the work is done there.

import { window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration("lexgen")) return;
      await deactivate();
      await start();
    }),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("lexgen");
  const command = settings.get("path", "lexgen");
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  const documentSelector = ["lexgen", "jflex", "flex"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient("lexgen", { command, args }, { documentSelector });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `"${command} lsp" did not start. Install the lexgen command, or set lexgen.path to it.`,
    );
  }
}
