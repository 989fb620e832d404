import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { manifest, root } from "./processes.js";

/** Before npm packs its clone of a git URL, it runs an install there. `prepare` runs in both steps. */
export const isPreliminaryInstall = () => Boolean(process.env._PACOTE_NO_PREPARE_);

/**
 * Under `--global`, that install links the package's destination to the clone. The package would then be unpacked
 * through the link, and deleted with the clone.
 *
 * That install also clears the destination while npm is unpacking dependencies into it. npm unpacks a package with
 * `bundleDependencies` before its dependencies, which is why the root bundles the small `node-gyp-build`.
 * With a bundle, npm forgets that what an optional package needs is optional too. So the root also names naudiodon's
 * `segfault-handler`, or the install would fail wherever that cannot be compiled.
 */
export function undoPreliminaryLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix) return;
  const destination = join(prefix, "lib/node_modules", manifest.name);
  const isLink = lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(destination) === realpathSync(root)) {
    unlinkSync(destination);
    mkdirSync(destination);
  }
}
