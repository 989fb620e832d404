const words = (list: string): string[] => list.trim().split(/\s+/);

/** Words that say nothing of a question's subject, and the stubs that contractions leave. */
export const STOP_WORDS: ReadonlySet<string> = new Set(
  words(`
    a about after again all also am an and any anything are aren as at be because been before being both but by
    can could couldn d did didn do does doesn doing don during each ever for from had hadn has hasn have haven
    having he her here hers herself him himself his how i if in into is isn it its itself just ll m me might mine
    my myself no nor not of on or other our ours please re s she should so some something such t than that the
    their theirs them themselves then there these they this those to too us ve very was wasn we were weren what
    when where which while who whom whose why will with would wouldn you your yours yourself`),
);

/** Words with which people greet, thank and ask for a memory. They count only in a query that has no other. */
export const ASKING_WORDS: ReadonlySet<string> = new Set(
  words(`
    chat chatted conversation discuss discussed happen happened hello hey hi mention mentioned ok okay recall
    remember remind say speak talk talked talking tell thank thanks`),
);

/** Words that shape a question more often than they name its subject. */
export const VAGUE_WORDS: ReadonlySet<string> = new Set(
  words(`
    according around describe down feel first get go kind last like likely long make many much name names new off
    often one out over plan recent recently share shared sort take thing things think through time times type up
    use used way ways`),
);

/** Forms that a stemmer cannot trace to their base. Those that are also another common word are left out. */
export const BASE_FORMS: ReadonlyMap<string, string> = new Map(
  words(`
    beat:beaten become:became begin:began,begun bend:bent bite:bitten bleed:bled blow:blew,blown break:broke,broken
    bring:brought build:built burn:burnt buy:bought catch:caught child:children choose:chose,chosen come:came
    deal:dealt dig:dug draw:drew,drawn dream:dreamt drink:drank,drunk drive:drove,driven eat:ate,eaten
    fall:fell,fallen writer:fed feel:felt fight:fought find:found flee:fled fly:flew,flown foot:feet
    forbid:forbade,forbidden forget:forgot,forgotten forgive:forgave,forgiven freeze:froze,frozen get:got,gotten
    give:gave,given go:went,gone,goes goose:geese grow:grew,grown half:halves hang:hung hear:heard hide:hid,hidden
    hold:held keep:kept knife:knives know:knew,known learn:learnt lend:lent lose:lost make:made man:men mean:meant
    meet:met mouse:mice overcome:overcame pay:paid rebuild:rebuilt ride:rode,ridden ring:rang,rung rise:risen
    run:ran say:said see:saw,seen seek:sought sell:sold send:sent shake:shook,shaken shelf:shelves shoot:shot
    shrink:shrank,shrunk sing:sang,sung sink:sank,sunk sit:sat sleep:slept smell:smelt speak:spoke,spoken
    spend:spent spill:spilt stand:stood steal:stole,stolen stick:stuck sting:stung strike:struck swear:swore,sworn
    sweep:swept swim:swam,swum take:took,taken teach:taught tear:tore,torn tell:told think:thought
    throw:threw,thrown tooth:teeth understand:understood wake:woke,woken wear:wore,worn wife:wives win:won
    withdraw:withdrew,withdrawn woman:women write:wrote,written`).flatMap((entry) => {
    const [base = "", ...forms] = entry.split(/[:,]/);
    return forms.map((form) => [form, base] as const);
  }),
);
