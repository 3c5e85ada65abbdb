export { liveLayout, relayout, relayoutWithReport, transition } from "./layout.js";
export { measure } from "./measures.js";
export type * from "./types.js";
