export { explain } from "./checks.js";
export { deadlineIn } from "./deadline.js";
export { errorCode, fileError, MnemoError, toMnemoError } from "./error.js";
export { syncFolder, writeAtomic } from "./files/atomic.js";
export { removeAbandonedDrafts } from "./files/drafts.js";
export { followLinks, listFolder, makeFolder, pinHome } from "./files/folders.js";
export { imageType } from "./files/image-type.js";
export { parseJson } from "./files/json.js";
export {
  appendJsonLine,
  appendJsonLines,
  parseJsonLine,
  readFileLines,
  readJsonLines,
  writeFileLines,
} from "./files/jsonl.js";
export { type Lock, lockHolder, tryLock, withLock } from "./files/lock.js";
export { type Line, type LogBytes, LogFile, linesAfter, linesBefore } from "./files/log-file.js";
export { pasteHint } from "./files/paste-hint.js";
export { fileStamp } from "./files/stamp.js";
export { decodeFile, decodeText, encodingOf, readText, type TextFile } from "./files/text.js";
export { isWithin } from "./files/within.js";
export { checkFormat, HOME_FORMAT } from "./format.js";
export { checkLabel, type GatewayEntry } from "./gateways/entry.js";
export { addGateway, type Publication, publishGateway, removeGateway } from "./gateways/publish.js";
export { readGateways } from "./gateways/read.js";
export { claimHearth, runningHearth } from "./hearth-claim.js";
export { type Environment, expandTilde, type Home, locateHome, userHomeOf } from "./home.js";
export { limitError } from "./limit-error.js";
export { openHome } from "./open-home.js";
export { readLines } from "./process/lines.js";
export { spawnTethered, type Tethered } from "./process/tether.js";
export { startWatchdog, type Watchdog } from "./process/watchdog.js";
export { lowerPriority, serveParent, startWorker, type WorkerProcess } from "./process/worker.js";
export { ensureCertificate, readCertificate } from "./remote/certificate.js";
export { isLoopback } from "./remote/loopback.js";
export { type Pairing, readPairing, savePairing } from "./remote/pairing.js";
export { changeAccounts, readAccounts, type StoredAccount } from "./secrets/accounts.js";
export { isCredentialFile } from "./secrets/credential-files.js";
export { REDACTED, type RedactingStream, Redactor } from "./secrets/redactor.js";
export { serverSecrets } from "./secrets/servers.js";
export { ensureToken, readSecrets, readVariables, saveSecret } from "./secrets/store.js";
export { knownSecrets, ownSecrets } from "./settings/known-secrets.js";
export { LiveSettings } from "./settings/live.js";
export { loadSettings, type Settings } from "./settings/settings.js";
export { openBrowser } from "./sign-in/browser.js";
export { listenForRedirect, type Redirect, type RedirectOptions } from "./sign-in/redirect.js";
export type { CustomEraser, ErasedRecord, Erasure, FileEraser, LineEraser } from "./stores/eraser.js";
export { homeStores, unsentStore } from "./stores/home-stores.js";
export { type JsonlStore, jsonlStore, type Store, storeOf, storePath } from "./stores/store.js";
export { jsonShape } from "./text/json-shape.js";
export { isObject, mapStrings, parseOrUndefined } from "./text/json-values.js";
export { splitLines } from "./text/lines.js";
export { watchHome } from "./watch-home.js";
