export const REQUEST_TOOL = "request";
export const DOCS_TOOL = "connection_docs";
