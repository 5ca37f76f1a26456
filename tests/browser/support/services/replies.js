// A reply is { status, type, body }, and nothing is sent until the failures have had their turn.

export function json(value, status = 200) {
  return { status, type: "application/json; charset=utf-8", body: JSON.stringify(value) };
}

export function html(status, title) {
  const body = `<!DOCTYPE html><html><head><title>${title}</title></head><body><h1>${title}</h1></body></html>`;
  return { status, type: "text/html; charset=utf-8", body };
}

export const notFound = () => html(404, "Not Found");

/** A fault in the request, which each service reports in its own form. */
export class Refusal extends Error {}
