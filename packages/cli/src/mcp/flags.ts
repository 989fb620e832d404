export type Pairs = Record<string, string>;

export interface AddFlags {
  url?: string;
  transport?: "stdio" | "http" | "sse" | "ws" | "cmd";
  env?: Pairs;
  header?: Pairs;
  cwd?: string;
  timeout?: number;
  include?: string[];
  exclude?: string[];
  trust?: boolean;
  sandbox?: boolean;
  project?: boolean;
}
