// Starts nualgol's language server, and runs or debugs the open program.

const { execFile } = require("node:child_process");
const { existsSync } = require("node:fs");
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
 * Starts a server with no input, so that it ends at once, and tells the user if it cannot start.
 * @param {"lsp" | "dap"} server
 * @param {ReturnType<typeof settings>} chosen
 * @returns {Promise<boolean>}
 */
function canStart(server, { command, folder }) {
  return new Promise((resolve) => {
    const child = execFile(command, [server], { cwd: folder }, async (error, _, said) => {
      const isMissing = typeof error?.code === "string";
      resolve(!isMissing && error?.code !== 2);
      const reason = isMissing ? `${command} was not found. ${HOW_TO_INSTALL}` : said.trim();
      if (error && (await vscode.window.showErrorMessage(reason, "Open the settings"))) {
        vscode.commands.executeCommand("workbench.action.openSettings", "nualgol");
      }
    });
    child.stdin?.end();
  });
}

async function startServer() {
  const chosen = settings();
  const isThere = await canStart("lsp", chosen);
  const old = client;
  const { command, options, folder } = chosen;
  const server = { command, args: ["lsp", ...options], options: { cwd: folder } };
  const selector = { documentSelector: [{ language: "nualgol" }] };
  const own = isThere ? new LanguageClient("nualgol", server, selector) : undefined;
  client = own;
  await old?.stop();
  await own?.start();
}

/** @type {vscode.DebugConfigurationProvider} */
const launches = {
  // With no launch.json, F5 brings an empty configuration.
  async resolveDebugConfiguration(_, given) {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code fills it in
    const usual = { type: "nualgol", request: "launch", name: "ALGOL", program: "${file}" };
    return (await canStart("dap", settings())) ? { ...usual, ...given } : undefined;
  },
  resolveDebugConfigurationWithSubstitutedVariables(_, given) {
    const { options, folder } = settings();
    const data = given.program.replace(/\.\w+$/, ".cards");
    const args = [...options, `--library=${dirname(given.program)}`, ...(given.args ?? [])];
    return { cwd: folder, cards: existsSync(data) ? data : undefined, ...given, args };
  },
};

async function run() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !(await document.save()) || document.isUntitled) return;
  if (!(await canStart("dap", settings()))) return;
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
    vscode.debug.registerDebugConfigurationProvider("nualgol", launches),
    vscode.debug.registerDebugAdapterDescriptorFactory("nualgol", {
      createDebugAdapterDescriptor: () =>
        new vscode.DebugAdapterExecutable(settings().command, ["dap"], { cwd: settings().folder }),
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("nualgol")) startServer();
    }),
  );
  startServer();
};

exports.deactivate = () => client?.stop();
