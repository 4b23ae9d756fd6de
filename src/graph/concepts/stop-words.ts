const WORDS = [
  // English, with the words that fill technical prose without saying what it is about.
  'a about above according across actually after again against all allow allowed allows almost along already also',
  'although always am among an and another any anything are aren around as at available back based be became because',
  'become becomes been before being below best better between both but by called can cannot case cases certain come',
  'comes contain contains could currently described despite did didn different do does doesn doing don done down due',
  'during each early either else enough etc even ever every everything example examples except few finally first',
  'five follow following follows for found four from further get gets give given gives go goes going good got had has',
  'have having he hence her here hers him his how however i if in include included includes including indeed inside',
  'instead into is isn it its itself just keep known large last later least less let like likely little long look',
  'made make makes making many may maybe me mean means might more most mostly much must my need needed needs neither',
  'never new next no none nor not note nothing now of off often on once one ones only onto or other others otherwise',
  'our out over own part per perhaps please possible probably provide provided provides put quite rather really said',
  'same say says second see seem seems seen several shall she should show shown shows simply since small so some',
  'something sometimes soon specific still such sure take taken takes than that the their them themselves then there',
  'therefore these they thing things this those though three through thus to today together too toward towards true',
  'try two typically under unless until up upon us use used uses using usually various very via want was way ways we',
  'well were what whatever when where whereas whether which while who whole whom whose why will with within without',
  'won would yes yet you your',
  // Markup and licence lines.
  'href html http https www com org ref doc rst toctree maxdepth spdx license-identifier todo fixme void const struct',
  // German, French, Spanish, Italian, Portuguese, Dutch and Russian.
  'aber als auch auf aus bei das dass dem den der des die diese dieser ein eine einem einen einer für haben hat ich',
  'ist kann mit nach nicht noch nur oder sich sie sind über und von wenn werden wie wir wird wurde zum zur',
  'au aux avec ce ces cette dans de du elle en est et être il la le les leur mais nous par pas plus pour que qui sont',
  'sur un une vous como con del el entre esta este las los más para pero por sin sobre son sus una',
  'alla anche che come dei della delle di essere gli nel nella non più questo sono com das dos não pelo uma',
  'aan dat deze een het niet ook van voor wordt zijn',
  'был была были было быть все для его если еще или как когда который может они при так также только уже что это этот',
  // Chinese and Japanese.
  '一个 一些 不是 不会 为了 也是 什么 他们 以及 任何 但是 你的 使用 其他 可以 可能 因为 如何 如果 它们 就是 已经 应该 我们',
  '所以 所有 或者 没有 然后 由于 的话 这个 这些 这样 这是 这种 通过 那么 需要 中的 以下 場合 必要',
];

export const STOP_WORDS: ReadonlySet<string> = new Set(WORDS.join(' ').split(' '));
