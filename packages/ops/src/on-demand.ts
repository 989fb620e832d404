// A daemon imports this package for its log, and must not pay for what it does not run.

export const backUp: typeof import("./backup/backup.js").backUp = async (...given) =>
  (await import("./backup/backup.js")).backUp(...given);

export const checkBackup: typeof import("./backup/restore.js").checkBackup = async (...given) =>
  (await import("./backup/restore.js")).checkBackup(...given);

export const restore: typeof import("./backup/restore.js").restore = async (...given) =>
  (await import("./backup/restore.js")).restore(...given);

export const examine: typeof import("./doctor/doctor.js").examine = async (...given) =>
  (await import("./doctor/doctor.js")).examine(...given);

export const runGateway: typeof import("./gateway/run.js").runGateway = async (...given) =>
  (await import("./gateway/run.js")).runGateway(...given);

export const serveHub: typeof import("./hub/stdio.js").serveHub = async (...given) =>
  (await import("./hub/stdio.js")).serveHub(...given);

export const servePresence: typeof import("./presence.js").servePresence = async (...given) =>
  (await import("./presence.js")).servePresence(...given);

export const surveyServers: typeof import("./servers/survey.js").surveyServers = async (...given) =>
  (await import("./servers/survey.js")).surveyServers(...given);

export const callServer: typeof import("./servers/call.js").callServer = async (...given) =>
  (await import("./servers/call.js")).callServer(...given);
