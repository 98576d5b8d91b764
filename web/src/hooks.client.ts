import type { HandleClientError } from "@sveltejs/kit";

/** Reached by faults that the API did not report, such as a script that failed to download. */
export const handleError: HandleClientError = ({ error, status }) => {
  if (status !== 404) console.error(error);
  return { message: "Part of the site did not load. Check your connection, then try again." };
};
