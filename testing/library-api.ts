const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ description: "", content: { "application/json": { schema } } });

/** A small OpenAPI document, fresh each time so that a test may change it. */
export function libraryDocument(server = "https://library.example/v1") {
  const id = { name: "id", in: "path", required: true, schema: { type: "integer" } };
  const state = { name: "state", in: "query", schema: { type: "string", enum: ["shelved", "lent"] } };
  const paths: Record<string, Record<string, Record<string, unknown>>> = {
    "/books": {
      get: {
        tags: ["books"],
        summary: "List books",
        parameters: [state],
        responses: { 200: json({ type: "array", items: ref("Book") }) },
      },
      post: {
        tags: ["books"],
        summary: "Add a book",
        requestBody: json(ref("Book")),
        responses: { 201: json(ref("Book")) },
      },
    },
    "/books/{id}": {
      get: { tags: ["books"], summary: "Get a book", parameters: [id], responses: { 200: json(ref("Book")) } },
      delete: { tags: ["books"], summary: "Delete a book", parameters: [id], responses: {} },
    },
    "/staff/salaries": { get: { tags: ["internal"], summary: "List salaries", responses: {} } },
  };
  const properties: Record<string, object> = {
    id: { type: "integer", readOnly: true },
    title: { type: "string" },
    author: ref("Author"),
  };
  return {
    openapi: "3.0.3",
    info: { title: "Library API", version: "1" },
    servers: [{ url: server }],
    security: [{ key: [] }],
    paths,
    components: {
      securitySchemes: { key: { type: "apiKey", in: "header", name: "X-Library-Key" } },
      schemas: {
        Book: { type: "object", required: ["title"], properties },
        Author: { type: "object", properties: { name: { type: "string" }, phone: { type: "string" } } },
      },
    },
  };
}

export const LIBRARY_SCHEMA = `
  enum State { SHELVED LENT }
  type Book { id: ID!, title: String!, state: State, sequel: Book }
  type Page { nodes: [Book!]!, total: Int! }
  input NewBook { title: String!, state: State = SHELVED }
  type Query {
    "Get a book."
    book(id: ID!): Book
    books(state: State, first: Int! = 10): Page!
  }
  type Mutation { addBook(input: NewBook!): Book! }
`;
