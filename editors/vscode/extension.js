// Starts nualgol's language server, and runs the open program in a terminal.

const { execFile } = require("node:child_process");
const { dirname } = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const HOW_TO_INSTALL =
  'In a clone of its repository, run: pip install ".[editor]". ' +
  "If it is in a virtual environment, give its path in the setting nualgol.path.";

/** @type {LanguageClient | undefined} */
let client;

function settings() {
  const all = vscode.workspace.getConfiguration("nualgol");
  const libraries = /** @type {string[]} */ (all.get("libraries", []));
  return {
    command: all.get("path", "nualgol"),
    folder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
    options: [
      `--dialect=${all.get("dialect", "auto")}`,
      ...libraries.map((each) => `--library=${each}`),
    ],
  };
}

/**
 * Why the server cannot start, or nothing if it can. With no input it ends at once.
 * @returns {Promise<string>}
 */
function obstacle() {
  const { command, options, folder } = settings();
  return new Promise((resolve) => {
    const child = execFile(command, ["lsp", ...options], { cwd: folder }, (error, _, said) => {
      const isMissing = typeof error?.code === "string";
      if (isMissing) resolve(`${command} was not found. ${HOW_TO_INSTALL}`);
      else resolve(error?.code === 2 ? said.trim() : "");
    });
    child.stdin?.end();
  });
}

async function startServer() {
  await client?.stop();
  client = undefined;
  const reason = await obstacle();
  if (reason) {
    if (await vscode.window.showErrorMessage(reason, "Open the settings")) {
      vscode.commands.executeCommand("workbench.action.openSettings", "nualgol");
    }
    return;
  }
  const { command, options, folder } = settings();
  const server = { command, args: ["lsp", ...options], options: { cwd: folder } };
  client = new LanguageClient("nualgol", server, { documentSelector: [{ language: "nualgol" }] });
  await client.start();
}

async function run() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !(await document.save()) || document.isUntitled) return;
  const { command, options, folder } = settings();
  const path = document.uri.fsPath;
  // No shell reads these words. The server too looks for procedures beside the file.
  const words = ["run", ...options, `--library=${dirname(path)}`, "--", path];
  const execution = new vscode.ProcessExecution(command, words, { cwd: folder ?? dirname(path) });
  const scope = folder ? vscode.TaskScope.Workspace : vscode.TaskScope.Global;
  const task = new vscode.Task({ type: "process" }, scope, "Run", "nualgol", execution);
  task.presentationOptions = { clear: true, focus: true, echo: false };
  await vscode.tasks.executeTask(task);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("nualgol.run", run),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("nualgol")) startServer();
    }),
  );
  startServer();
};

exports.deactivate = () => client?.stop();
