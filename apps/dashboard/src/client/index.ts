export { ApiError, api, isUnreachable, sitePath, withQuery } from "./api";
export { serverNow, useNow } from "./clock";
export { useLinkState, useLiveSite } from "./live";
export { refresh, useAction, useApi } from "./queries";
export { enterDashboard, signOut, useCan, useSession } from "./session";
export { siteChannelsOf, useSiteChannels } from "./site-channels";
export { useFleet, useSite } from "./sites";
export { setParams, siteHref, useParam } from "./url-state";
export { fromWallClock, toWallClock } from "./wall-clock";
