/** Features of a turn's wording that ranking uses. A change here needs a new `VERSION` of the store. */
export interface TurnTraits {
  /** How much of the text is questions, from 0 to 1. */
  asking: number;
  /** 1 if it says when something happened, else 0. */
  dating: number;
  /** One for having a proper name, and one for telling what the speaker did. */
  details: number;
}

const DATING =
  /\b(yesterday|today|tonight|tomorrow|ago|recently|since|the other day|days|weeks|months|years|(19|20)\d\d|(last|next|this) (night|morning|week|weekend|month|year|spring|summer|autumn|fall|winter)|(mon|tues|wednes|thurs|fri|satur|sun)day)\b|[昨今去][天日年]|上周|先[週月]/i;
const NAMING = /\b[a-z]+ ["“]?[A-Z][A-Za-z]/;
const RECOUNTING =
  /\b(I|we)(['’]ve| have| had)? (just |also |recently |finally )?(\w+ed|went|got|had|took|made|saw|met|bought|won|found|did|was|were|been)\b/i;
/** A question as it is often typed or transcribed, with no mark at its end. */
const UNMARKED_QUESTION =
  /^(what|when|where|who|which|why|how)('?s| (is|are|was|were|do|does|did))\b[^.!]*$/i;

export function traitsOf(text: string): TurnTraits {
  return {
    asking: askingShare(text.trim()),
    dating: Number(DATING.test(text)),
    details: Number(NAMING.test(text)) + Number(RECOUNTING.test(text)),
  };
}

function askingShare(text: string): number {
  if (UNMARKED_QUESTION.test(text)) return 1;
  if (!/[?？]/.test(text)) return 0;
  const sentences = text.split(/(?<=[.!?]\s|[。！？\n])/);
  return sentences.filter((sentence) => /[?？]$/.test(sentence.trimEnd())).join("").length / text.length;
}
