import { STOP_WORDS } from "../english.js";
import type { KnownSpeaker } from "../lexicon/store.js";
import { wordsOf } from "../words.js";

/** Whose turns a query most likely wants. */
export interface PreferredSpeaker {
  role: string;
  person?: string;
  /** The factor on the score of a turn by anyone else. */
  otherSpeakerWeight: number;
}

const NAMED = 0.5;
/** A pronoun says less than a name, as each side repeats what the other said. */
const BY_PRONOUN = 0.7;
const FIRST_OF_SEVERAL = 0.8;

/** Pronouns that belong to the request and not to its subject. */
const REQUEST_PHRASES =
  /\b(?:(?:can|could|would|will) you|do you (?=remember|recall|know)|(?:tell|remind|show|help) me)/g;
const USER = /\b(?:i|my|mine|myself)\b|我(?!们|們)|私(?!たち)|僕|俺/;
const AGENT = /(?<!\b(?:tell|told|to|with|ask|asked|show|showed) )\byou\b|\byour\b|你(?!还?记得)|あなた/;

const firstName = ({ name }: KnownSpeaker): string => wordsOf(name)[0] ?? "";

/**
 * Finds the speaker that a lower-case query is about. `gist` is the query with that speaker's name changed to "I",
 * since people seldom say their own name.
 */
export function findSpeaker(
  text: string,
  people: readonly KnownSpeaker[],
  asker: string | undefined,
): { wanted?: PreferredSpeaker; gist: string } {
  const plain = text.replace(REQUEST_PHRASES, " ");
  const [user, agent] = [plain.search(USER), plain.search(AGENT)];
  // In "what did I say about Ada", Ada is the subject and not the speaker.
  const named = namedIn(
    text.replace(/\b(?:about|tell|told|to) \S+/g, (phrase) => (user < 0 && agent < 0 ? phrase : "")),
    people,
  );
  const [first] = named;
  if (first) {
    const wanted = {
      role: first.role,
      person: first.name,
      otherSpeakerWeight: named.length > 1 ? FIRST_OF_SEVERAL : NAMED,
    };
    return { wanted, gist: inFirstPerson(text, named) };
  }
  if (agent >= 0 && (user < 0 || agent < user))
    return { wanted: { role: "agent", otherSpeakerWeight: BY_PRONOUN }, gist: text };
  return {
    wanted: user < 0 ? undefined : { role: "user", person: asker, otherSpeakerWeight: BY_PRONOUN },
    gist: text,
  };
}

/** In the order in which they are named. */
function namedIn(text: string, people: readonly KnownSpeaker[]): KnownSpeaker[] {
  const words = [...new Set(wordsOf(text))].filter((word) => !STOP_WORDS.has(word));
  const said = (person: KnownSpeaker): number =>
    wordsOf(person.name).filter((word) => words.includes(word)).length;
  const byFirstName = new Map<string, KnownSpeaker>();
  for (const person of people) {
    // Two characters of Chinese or Japanese are one word too, but the first alone is only a family name.
    if (/^[\p{sc=Han}\p{sc=Hangul}]/u.test(person.name) && !text.includes(person.name)) continue;
    const namesake = byFirstName.get(firstName(person));
    if (!namesake || said(person) > said(namesake)) byFirstName.set(firstName(person), person);
  }
  return words.flatMap((word) => byFirstName.get(word) ?? []);
}

function inFirstPerson(text: string, named: readonly KnownSpeaker[]): string {
  const names = new Set(named.flatMap(({ name }) => wordsOf(name)));
  let gist = text;
  for (const { name } of named)
    if (/^[\p{sc=Han}\p{sc=Hangul}]/u.test(name)) gist = gist.replaceAll(name, " i ");
  return gist
    .replace(/([\p{L}\p{M}]+)(['’]s\b)?/gu, (whole, word: string, possessive?: string) => {
      if (!wordsOf(word).every((part) => names.has(part))) return whole;
      return possessive ? "my" : "i";
    })
    .replace(/\bi (?=(?:i|my)\b)/g, "");
}
