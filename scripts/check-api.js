// Compares the built package's public surface with the reports in api/. --update rewrites them.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const MEMBER_COLUMN = 5;
const update = process.argv.includes("--update");
const scratch = mkdtempSync(join(tmpdir(), "pailkit-api-"));
const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports);

function isExempt({ messageId, text, sourceFileColumn }) {
  // What the compiler makes of a mixin.
  if (/"(\w+_base|MixinArguments)"/.test(text)) return true;
  // TypeDoc allows one comment for a class and the interfaces that merge with it.
  if (messageId === "ae-undocumented" && text.includes('"Player"')) return true;
  // Every export needs a comment. A member, which is indented, may speak for itself.
  if (messageId === "ae-undocumented") return sourceFileColumn === MEMBER_COLUMN;
  // The tables that unions of ids are derived from.
  if (messageId === "ae-forgotten-export") return /"[A-Z_]+"/.test(text);
  return /^console-(preamble|compiler)/.test(messageId);
}

for (const [subpath, { types }] of entries) {
  const name = `pailkit${subpath.slice(1).replace("/", "-")}`;
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            target: "es2023",
            strict: true,
            types: ["node"],
            skipLibCheck: true,
          },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: subpath !== "./testing",
        reportFileName: name,
        reportFolder: "api",
        reportTempFolder: scratch,
      },
      messages: {
        extractorMessageReporting: {
          default: { logLevel: "warning" },
          "ae-missing-release-tag": { logLevel: "none" },
          "ae-undocumented": { logLevel: "error" },
          // The test kit names the main entry point's types, and leaves it to export them.
          "ae-forgotten-export": { logLevel: subpath === "./testing" ? "none" : "error" },
        },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback: (message) => {
      if (isExempt(message)) message.logLevel = "none";
    },
  });
  if (!succeeded) process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
console.log(
  process.exitCode
    ? 'The public surface has a fault or has changed. For an intended addition, run "npm run api".'
    : "The public surface matches api/.",
);
