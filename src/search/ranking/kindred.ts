// Words that stand for one another in the names of files. A short form that only cuts a word off, such as `auth` or
// `sched`, needs no row unless it has fewer than four letters.
import { stemmer } from 'stemmer';

const SAME = `
  configuration config conf cfg, documentation docs doc, source src, library lib libs, utility utils util, image img,
  picture pic, database db, temporary tmp temp, package pkg, binary bin, message msg, environment env, application app,
  dependency deps dep, development dev, device dev, specification spec, manager mgr, management mgmt, context ctx,
  control ctl ctrl, controller ctrl, service svc, server srv, error err, authentication auth authn,
  authorization auth authz, password passwd pwd, user usr, command cmd, function fn func, directory dir,
  network networking net, memory mem, filesystem fs, system sys, reference ref, button btn, template tpl tmpl,
  request req, response res resp, string str, index idx, debug dbg, driver drv, hardware hw, firmware fw, power pwr,
  clock clk, interrupt irq, block blk, buffer buf, packet pkt, transaction tx txn, version ver, internationalization i18n,
  localization l10n, accessibility a11y, kubernetes k8s, javascript js, typescript ts, python py, markdown md,
  number num, account acct, address addr, backup bak, meeting mtg, department dept, report rpt, invoice inv, license licence,
  color colour, catalog catalogue`;

/** Not the same thing, but where a person would look next. */
const NEAR = `
  configuration settings preferences prefs options rc toml ini, test spec, photo picture image, documentation manual guide readme,
  utility helper, translation locale i18n l10n, authentication login signin, style css scss, dependency requirements,
  example sample demo, script bin, license copying, changelog changes news, audio sound, resume cv, deploy release,
  benchmark perf, wifi wireless wlan`;

export interface Kin {
  word: string;
  same: boolean;
}

const KIN = new Map<string, Kin[]>();
for (const table of [SAME, NEAR]) {
  for (const row of table.split(',').map((text) => text.trim().split(' '))) {
    // Only a row's first two words lead to the rest: a question about TOML is not one about all settings.
    for (const word of table === SAME ? row : row.slice(0, 2)) {
      const others = row.filter((other) => other !== word).map((other) => ({ word: other, same: table === SAME }));
      KIN.set(stemmer(word), [...(KIN.get(stemmer(word)) ?? []), ...others]);
    }
  }
}

/** The short and long forms of a lower-case word, and the words near it. */
export function kinOf(word: string): Kin[] {
  const own = KIN.get(stemmer(word)) ?? [];
  const throughFullForm = own.flatMap((kin) =>
    kin.same && kin.word.length > word.length ? (KIN.get(stemmer(kin.word)) ?? []) : [],
  );
  return [...own, ...throughFullForm.filter(({ same }) => !same)];
}
