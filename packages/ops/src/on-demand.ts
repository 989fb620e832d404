// A daemon imports this package for its log, and must not pay for what it does not run.

/** Writes a backup of a home. */
export const backUp: typeof import("./backup/backup.js").backUp = async (...given) =>
  (await import("./backup/backup.js")).backUp(...given);

/** Checks that a backup is whole, and changes nothing. */
export const checkBackup: typeof import("./backup/restore.js").checkBackup = async (...given) =>
  (await import("./backup/restore.js")).checkBackup(...given);

/** Restores a backup into a home. */
export const restore: typeof import("./backup/restore.js").restore = async (...given) =>
  (await import("./backup/restore.js")).restore(...given);

/** Checks every part of an installation, as `mnemo doctor` does. */
export const examine: typeof import("./doctor/doctor.js").examine = async (...given) =>
  (await import("./doctor/doctor.js")).examine(...given);

/** Runs a gateway under the home's rules. */
export const runGateway: typeof import("./gateway/run.js").runGateway = async (...given) =>
  (await import("./gateway/run.js")).runGateway(...given);

/** Serves the home's MCP servers as one, on this process's stdio. */
export const serveHub: typeof import("./hub/stdio.js").serveHub = async (...given) =>
  (await import("./hub/stdio.js")).serveHub(...given);

/** Serves memory's tools over MCP, on this process's stdio. */
export const servePresence: typeof import("./presence.js").servePresence = async (...given) =>
  (await import("./presence.js")).servePresence(...given);

/** Reports on the home's MCP servers. */
export const surveyServers: typeof import("./servers/survey.js").surveyServers = async (...given) =>
  (await import("./servers/survey.js")).surveyServers(...given);

/** Calls one tool of one of the home's MCP servers. */
export const callServer: typeof import("./servers/call.js").callServer = async (...given) =>
  (await import("./servers/call.js")).callServer(...given);
