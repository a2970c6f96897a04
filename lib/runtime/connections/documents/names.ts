/** What nearly every document is called, and so tells none apart. */
const FILLER = /^(?:the|apis?|rest|restful|web|openapi|swagger|graphql|gql|schema|spec|docs?|json|ya?ml|www|v?\d+)$/;
const LONGEST_NAME = 40;

/** "listPetsByID" gives list, pets, by, id. */
function wordsIn(identifier: string): string[] {
  const spaced = identifier.replace(/([a-z\d])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** "listPets" gives "List pets.". */
export function sentenceOf(identifier: string): string {
  return wordsIn(identifier)
    .join(" ")
    .replace(/^(.)(.*)/u, (_, first: string, rest: string) => `${first.toUpperCase()}${rest}.`);
}

/** "Acme Billing API v2" gives "acme-billing". The first of the titles that says anything counts. */
export function connectionNameOf(...titles: string[]): string {
  const names = titles.map((title) => {
    const unaccented = title.normalize("NFD").replace(/\p{M}/gu, "");
    const words = unaccented.toLowerCase().match(/[a-z\d]+/g) ?? [];
    return words.filter((word) => !FILLER.test(word)).join("-");
  });
  return names.find(Boolean)?.slice(0, LONGEST_NAME).replace(/-$/, "") ?? "api";
}

/** "acme-billing" gives ACME_BILLING. */
export function secretNameOf(name: string): string {
  const words = wordsIn(name).join("_").toUpperCase();
  return words.replace(/\W/g, "").replace(/^(?![A-Z])/, "API_");
}

/** A document's title picks the names of its secrets, so one that calls itself GitHub gets GITHUB_TOKEN. */
export function takenSecretNote(secret: string): string {
  return `${secret} is set already, and this connection will send it. If it is another service's, name another in spec.json.`;
}
