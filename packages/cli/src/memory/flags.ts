export interface SearchFlags {
  limit: number;
  since?: string;
  until?: string;
  person?: string;
  mode?: "text" | "voice";
  observations?: boolean;
  json?: boolean;
  stdin?: boolean;
}
