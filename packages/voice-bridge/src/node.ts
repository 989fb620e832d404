export { type AudioOptions, listSoundDevices, openAudio } from "./devices/open.js";
export { openSocket } from "./node-socket.js";
