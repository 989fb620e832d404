const FOLDERS = /(^|\/)\.(ssh|gnupg|aws|azure|kube|password-store)\//i;
const NAMES = [
  /\.env([.~_-][^/]*)?$|(^|\/)\.(envrc|dev\.vars)$/i,
  /\.(pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|tfvars|tfstate)([.~](bak|backup|old|orig)?)?$/i,
  /(^|\/)\.[^/]+\/(\w+\/)?(auth|oauth_creds)\.json$|(^|\/)\.docker\/config\.json$/i,
  /(^|\/)id_(rsa|dsa|ecdsa|ed25519)[^/]*$/i,
  /(^|\/)[._](netrc|npmrc|pypirc|pgpass|my\.cnf|htpasswd|git-credentials|vault-token|s3cfg|\w*history)$/i,
  /(^|\/)\.?(token|logins|kubeconfig|client_secret[^/]*|service[-_]?account[^/]*)\.(json|toml|ini)$/i,
  /(^|\/)\.?(credentials?|secrets?)(\.(?!example|sample)[\w-]+)?\.(json|toml|ini|ya?ml)$|(^|\/)\.?(credentials|secrets|kubeconfig|rclone\.conf)$/i,
];
/** Templates, public keys and source code such as `vite.env.ts`. */
const PUBLIC = /[.-](example|sample|template|dist|pub|md|[cm]?[jt]sx?)$/i;

/** Whether a file's name or folder is one that keys and passwords are usually kept under. */
export const isCredentialFile = (path: string): boolean =>
  !PUBLIC.test(path) && [FOLDERS, ...NAMES].some((pattern) => pattern.test(path));
