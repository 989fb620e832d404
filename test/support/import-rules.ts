import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { parseAst } from "vitest/node";

const BELOW_OPS: Record<string, string[]> = {
  terminal: ["ipc-protocol", "voice-bridge"],
  web: ["ipc-protocol", "voice-bridge"],
  "hearth-core": [
    "recipes",
    "agent",
    "mcp-client",
    "tools",
    "ingest",
    "memory",
    "cross-modal",
    "ipc-protocol",
    "home",
  ],
  recipes: ["home"],
  "voice-bridge": ["ipc-protocol"],
  agent: ["tools", "home"],
  "mcp-gateway": ["mcp-client", "tools", "home"],
  "mcp-client": ["tools", "home"],
  tools: ["home"],
  ingest: ["memory", "home"],
  embeddings: ["home"],
  memory: ["embeddings", "home"],
  "cross-modal": [],
  "ipc-protocol": ["home"],
  home: [],
};

/** What each package may import. Only tests may import `testkit`. */
const LAYERS: Record<string, string[]> = {
  cli: ["ops", ...Object.keys(BELOW_OPS)],
  ops: Object.keys(BELOW_OPS),
  ...BELOW_OPS,
  testkit: [],
};

const RUN_IN_BROWSERS = ["ipc-protocol", "voice-bridge"];
/** All that their roots may import from outside: any other package may need Node. */
const PORTABLE = ["zod", "@mnemo/ipc-protocol", "@mnemo/home/internal/portable"];

function importsOf(file: string) {
  const found: { specifier: string; typesOnly: boolean }[] = [];
  function visit(node) {
    const source = node.callee?.name === "require" ? node.arguments[0] : node.source;
    if (typeof source?.value === "string") {
      const typesOnly = node.type === "TSImportType" || (node.importKind ?? node.exportKind) === "type";
      found.push({ specifier: source.value, typesOnly });
    }
    for (const child of Object.values(node)) if (child && typeof child === "object") visit(child);
  }
  visit(parseAst(readFileSync(file, "utf8"), { lang: file.endsWith(".tsx") ? "tsx" : "ts" }, file));
  return found;
}

const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Every way in which the packages under `root` break the layering. */
export function importFaults(root: string): string[] {
  return [
    ...readdirSync(root).flatMap((name) => packageFaults(root, name)),
    ...RUN_IN_BROWSERS.flatMap((name) =>
      nodeImportsFrom(join(root, name, "src/index.ts")).map((needed) => `${name}'s root needs ${needed}`),
    ),
    ...["tools/commands", "home/portable"].flatMap((entry) =>
      [join(root, `${entry.replace("/", "/src/")}.ts`)]
        .filter(existsSync)
        .flatMap((file) => nodeImportsFrom(file).map((needed) => `${entry} needs ${needed}`)),
    ),
  ];
}

function packageFaults(root: string, name: string): string[] {
  const allowed = LAYERS[name];
  if (!allowed) return [`${name} has no row in the table of layers`];
  const manifest = manifestOf(join(root, name));
  const shipped = {
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  };
  const listed = { ...shipped, ...manifest.devDependencies };
  const source = join(root, name, "src");
  // The command and the page bundle what they import, and the terminal bundles pi-tui, which declares a newer Node.
  const availableTo = (file: string) =>
    name === "cli" || (name === "web" && file.startsWith(join(source, "page") + sep)) ? listed : shipped;

  const faults = Object.keys(listed)
    .filter((dependency) => dependency.startsWith("@mnemo/"))
    .filter((dependency) => dependency !== "@mnemo/testkit" || dependency in shipped)
    .map((dependency) => dependency.slice("@mnemo/".length))
    .filter((other) => !allowed.includes(other))
    .map((other) => `${name} may not depend on ${other}`);

  function faultOf(file: string, specifier: string, typesOnly: boolean) {
    if (isBuiltin(specifier)) return undefined;
    if (specifier.startsWith(".")) {
      return join(dirname(file), specifier).startsWith(source + sep)
        ? undefined
        : "it is outside its package";
    }
    const [, dependency, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier);
    const other = /^@mnemo\/(.+)/.exec(dependency)?.[1];
    if (other && !allowed.includes(other)) return `${name} may not import ${other}`;
    if (other && !(`.${subpath}` in manifestOf(join(root, other)).exports)) return "it is not an entry point";
    if (name === "agent" && other === "tools" && !typesOnly) return "agent may take only types from tools";
    if (name === "terminal" && dependency === "@earendil-works/pi-tui") return undefined;
    return dependency in availableTo(file) ? undefined : "it is not in its manifest";
  }

  const files = existsSync(source) ? readdirSync(source, { recursive: true, encoding: "utf8" }) : [];
  for (const file of files.filter((file) => /\.tsx?$/.test(file)).map((file) => join(source, file))) {
    for (const { specifier, typesOnly } of importsOf(file)) {
      const fault = faultOf(file, specifier, typesOnly);
      if (fault) faults.push(`${relative(root, file)} imports ${specifier}: ${fault}`);
    }
  }
  return faults;
}

function nodeImportsFrom(file: string, seen = new Set<string>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  return importsOf(file).flatMap(({ specifier }) => {
    if (!specifier.startsWith(".")) return PORTABLE.includes(specifier) ? [] : [specifier];
    return nodeImportsFrom(join(dirname(file), specifier.replace(/\.js$/, ".ts")), seen);
  });
}
