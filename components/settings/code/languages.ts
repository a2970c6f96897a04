export const LANGUAGES = { typescript: "TypeScript", python: "Python" };
