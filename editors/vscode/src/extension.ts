// Starts `lexgen lsp`, and again when its settings change. All the work is done there.

import { execFile } from "node:child_process";
import { window, workspace, type ExtensionContext, type OutputChannel } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const BAD_USAGE = 2;

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("lexgen");
  let starting = start(output);
  const restart = workspace.onDidChangeConfiguration((change) => {
    if (!change.affectsConfiguration("lexgen")) return;
    starting = starting.then(deactivate, deactivate).then(() => start(output));
  });
  context.subscriptions.push(output, restart);
  await starting;
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

async function start(outputChannel: OutputChannel): Promise<void> {
  const settings = workspace.getConfiguration("lexgen");
  const command = settings.get("path", "lexgen");
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  const fault = await faultOf(command, args);
  if (fault) {
    void window.showErrorMessage(fault);
    return;
  }
  const documentSelector = ["lexgen", "jflex", "flex"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient("lexgen", { command, args }, { documentSelector, outputChannel });
  await client.start();
}

/** Runs the server without input. The client itself would only say that it crashed five times. */
function faultOf(command: string, args: string[]): Promise<string | undefined> {
  const cwd = workspace.workspaceFolders?.[0]?.uri.fsPath;
  return new Promise((resolve) => {
    const server = execFile(command, args, { cwd }, (error, _, stderr) => {
      if (typeof error?.code === "string") resolve(`Cannot run "${command}". Set lexgen.path.`);
      else resolve(error?.code === BAD_USAGE ? `lexgen: ${stderr}` : undefined);
    });
    server.stdin?.end();
  });
}
