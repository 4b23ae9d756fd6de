// `ftreekg viz` and the drawn exports: one tree, one daemon, one server and one Chromium for all.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, launchChromium } from '../support/browser.js';
import { needs, needsThat } from '../support/programs.js';
import { DIST, PROJECT, Sandbox, until, writeTree } from '../support/sandbox.js';

const media = (name) => readFileSync(join(PROJECT, 'test/fixtures/media', name));
const PNG = media('photo.png');
const WAIT_MS = 60_000;

/** A file's name, and how the page spells it. */
const ODD = { name: `"it's" <u>&amp;\n<!--x.md`, shown: /"it's" <u>&amp;.{1,6}<!--x\.md/ };
const MARKUP = '</script></title><u>quokka</u> ]]> "&lt;';

const TREE = {
  'shop/cart.py': [
    'from shop.tax import add_tax',
    'class Cart:',
    '    def total(self):',
    '        """The price of the whole basket."""',
    '        return add_tax(self.subtotal())',
    '    def subtotal(self):',
    '        return 3\n',
  ].join('\n'),
  'shop/tax.py': 'def rate():\n    return 1.2\n\ndef add_tax(net):\n    return net * rate()\n',
  'mail/send.py': 'def connect():\n    pass\n\ndef greet():\n    connect()\n\ndef deliver():\n    greet()\n',
  [`notes/${ODD.name}`]: `# Odd\n\nA wombat wrote ${MARKUP}\n`,
  'photos/harbour.png': PNG,
  'photos/page.png': '<html><u>not a picture</u></html>',
  'photos/phone.heic': media('photo.heic'),
  '.ftreekgignore': 'private/\n',
  'private/hidden.png': PNG,
  'private/diary.txt': 'unlisted words',
  '.env': 'PASSWORD=unlisted',
};
const KNOWLEDGE = {
  nodes: [{ id: 'odd_idea', label: MARKUP, file_type: 'document', source_file: 'shop/tax.py' }],
  edges: [
    {
      source: 'shop/tax.py:add_tax',
      relation: 'implements',
      target: 'odd_idea',
      confidence: 'INFERRED',
      source_file: 'shop/tax.py',
    },
  ],
};

/** Starts `ftreekg viz`, and gives what it prints. */
async function serve(box, signal) {
  const args = [join(DIST, 'ftreekg.cjs'), 'viz', '--json'];
  const child = spawn(process.execPath, args, { cwd: box.root, env: box.env, stdio: ['ignore', 'pipe', 'inherit'] });
  signal.addEventListener('abort', () => child.kill());
  let printed = '';
  for await (const line of createInterface(child.stdout)) {
    printed += line;
    if (line.endsWith('}')) return JSON.parse(printed);
  }
  assert.fail('ftreekg viz ended without an address');
}

async function checkServer(t, box, { url, port }) {
  const token = new URL(url).searchParams.get('token');
  const ask = (path, { query = { token }, headers, body } = {}) =>
    new Promise((resolve, reject) => {
      const options = { host: '127.0.0.1', port, headers, agent: false, method: body ? 'POST' : 'GET' };
      request({ ...options, path: `${path}?${new URLSearchParams(query)}` }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
      )
        .on('error', reject)
        .end(body);
    });
  const api = (name, params) => ask(`/api/${name}`, { body: JSON.stringify(params) });
  const image = (id) => ask('/image', { query: { token, id } });

  await t.test('it listens on loopback alone', { skip: process.platform !== 'linux' && 'reads /proc' }, () => {
    const suffix = `:${port.toString(16).toUpperCase().padStart(4, '0')}`;
    const listening = readFileSync('/proc/net/tcp', 'utf8')
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, local, , state]) => state === '0A' && local.endsWith(suffix));
    assert.deepEqual(
      listening.map(([, local]) => local),
      [`0100007F${suffix}`],
    );
  });

  await t.test('every route needs the token, our Host and our Origin', async () => {
    const refused = [
      { query: {} },
      { query: { token: token.slice(1) } },
      { query: { token: 'x'.repeat(token.length) } },
      { query: { ticket: token } },
      { headers: { host: `site.example:${port}` } },
      { headers: { host: 'localhost.site.example' } },
      { headers: { origin: 'http://site.example' } },
      { headers: { origin: 'null' } },
      { headers: { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' } },
    ];
    for (const [path, body] of [['/'], ['/events'], ['/image'], ['/api/status', '{}']]) {
      for (const options of refused) {
        assert.equal((await ask(path, { ...options, body })).status, 403, `${path} ${JSON.stringify(options)}`);
      }
    }
    const page = await ask('/', { headers: { host: 'localhost:8000', origin: 'http://localhost:8000' } });
    assert.equal(page.status, 200, 'a forwarded port works');
    assert.match(page.headers['content-security-policy'], /^default-src 'none'.*frame-ancestors 'none'$/);
  });

  await t.test('the page may only read, and only this root', async () => {
    for (const name of ['build', 'snapshot.save', 'export.file', 'constructor']) {
      assert.equal((await api(name, {})).status, 404, name);
    }
    assert.equal(JSON.parse((await api('status', { repo: box.base })).body).root, box.root);
    assert.equal((await ask('/api/status', { body: '{' })).status, 400);
    assert.equal((await api('view.preview', { id: 7 })).status, 400);
  });

  await t.test('only indexed files are served, and pictures only as pictures', async () => {
    const served = await image('photos/harbour.png');
    assert.deepEqual([served.headers['content-type'], served.body], ['image/png', PNG]);

    writeTree(box.base, { 'outside.png': PNG, 'outside.txt': 'unlisted words' });
    symlinkSync(join(box.base, 'outside.png'), box.path('link.png'));
    symlinkSync(join(box.base, 'outside.txt'), box.path('link.txt'));
    const outside = ['../outside.png', join(box.base, 'outside.png'), 'link.png', 'private/hidden.png'];
    for (const id of [...outside, 'photos/page.png', 'shop/tax.py', '.filetreekg/graph.sqlite']) {
      assert.equal((await image(id)).status, 404, id);
    }
    assert.match(String((await api('view.preview', { id: 'shop/tax.py' })).body), /return 1\.2/);
    for (const id of ['../outside.txt', 'link.txt', 'private/diary.txt', '.env']) {
      assert.doesNotMatch(String((await api('view.preview', { id })).body), /unlisted/, id);
    }
    assert.equal((await ask('/shop/tax.py')).status, 404);
    for (const name of ['link.png', 'link.txt']) rmSync(box.path(name));
  });

  const converts = process.platform === 'darwin' ? {} : needs('heif-thumbnailer');
  await t.test('a HEIC photo comes as a PNG', converts, async () => {
    const { headers, body } = await image('photos/phone.heic');
    assert.deepEqual([headers['content-type'], body.toString('latin1', 1, 4)], ['image/png', 'PNG']);
  });

  await t.test('a port that is taken is an error with a cure', async () => {
    const { status, stderr } = await box.cli(['viz', '--port', String(port)]);
    assert.equal(status, 1);
    assert.match(stderr, /EADDRINUSE.*Choose another/);
  });
}

/** A tab, with what went wrong in it and every address that it asked for. */
async function openTab(browser, options) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce', ...options });
  const [errors, requests] = [[], []];
  page.setDefaultTimeout(WAIT_MS);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  page.on('request', (one) => one.url().startsWith('data:') || requests.push(one.url()));
  const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: 'attached' });
  const miss = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: 'detached' });
  const click = (selector, hasText) => page.locator(selector, { hasText }).first().click();
  return { page, errors, requests, see, miss, click };
}

async function checkPage(t, box, browser, url) {
  const { page, errors, requests, see, miss, click } = await openTab(browser);
  const { keyboard } = page;
  const view = (name) => click('.top nav a', name);
  await page.goto(url);

  await t.test('a search shows its source on a click, and follows a call', async () => {
    await page.fill('#question', 'price of the whole basket');
    await click('.result', 'Cart.total');
    await see('.source .own', 'return add_tax(self.subtotal())');
    await click('.panel .row', 'add_tax');
    await see('.source .own', 'return net * rate()');
    await page.goBack();
    await see('.panel h2', 'total');
  });

  await t.test('a photo has a thumbnail', async () => {
    await page.fill('#question', 'harbour');
    const picture = page.locator('.result img[src*=harbour]');
    await until('it is drawn', () => picture.evaluate((image) => image.naturalWidth));
  });

  await t.test('markup in names and contents stays text', async () => {
    await page.fill('#question', 'wombat');
    await click('.result', ODD.shown);
    await see('.panel .path', ODD.shown);
    await see('.source', MARKUP);
    assert.equal(await page.locator('u').count(), 0);
    await view('Sizes');
    await page.goto(`${url}#view=sizes&path=notes`);
    await see('.tile', ODD.shown);
    assert.equal(await page.locator('u').count(), 0);
  });

  await t.test('the graph opens on a click, and filters by kind, relation and community', async () => {
    await view('Graph');
    await see('.bubble');
    assert.equal(await page.locator('.dot').count(), 0);
    await click('.bubble', /deliver|greet|connect/);
    await click('.dot', /^greet/);
    await see('.panel section:has(h3:text("called by"))', 'deliver');
    await keyboard.press('Escape');
    await miss('.panel');

    const drawn = () =>
      page.locator('.picture .lines path').evaluateAll((all) => all.map((one) => one.outerHTML).join());
    const before = await drawn();
    await click('.chip', /^calls$/);
    await see('.chip[aria-pressed=false]', 'calls');
    assert.ok((await drawn()).length < before.length, 'the calls are no longer drawn');
    await click('.chip', 'function');
    await miss('.dot', /^greet/);
    await page.getByRole('checkbox', { name: /deliver|greet|connect/ }).uncheck();
    await miss('.bubble', /deliver|greet|connect/);
  });

  await t.test('every view works by keyboard', async () => {
    // A pointer left over a view would point at whatever appears beneath it.
    await page.mouse.move(0, 0);
    await keyboard.press('3');
    await see('canvas');
    await page.locator('.side .row', { hasText: 'add_tax' }).press('Enter');
    await see('.caption', '1 caller, 1 callee');

    await keyboard.press('2');
    await page.locator('.graph').press('ArrowRight');
    await see('.ring');
    await keyboard.press('Enter');
    await see('.highlight .dot');
    await keyboard.press('Enter');
    await see('.panel');

    await keyboard.press('4');
    // The tiles come a frame after their box, once that has been measured.
    await see('.treemap .tile');
    await page.locator('.treemap').press('ArrowRight');
    await see('.caption', 'photos');
    await keyboard.press('Enter');
    await see('.crumbs [aria-current=location]', 'photos');

    await keyboard.press('/');
    await see('#question:focus');
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type('subtotal');
    await page.waitForURL(/q=subtotal$|q=subtotal&/);
    await see('.result:has(strong:text("subtotal"))');
    await miss('.progress');
    await keyboard.press('ArrowDown');
    await see('.panel .path', 'shop/cart.py');
  });

  await t.test('a saved file appears with no reload, and a deleted one goes', async () => {
    await page.evaluate('window.isSameLoad = true');
    await page.fill('#question', 'platypus');
    await see('.empty', 'Nothing matches');
    box.write({ 'mail/late.py': 'from mail.send import deliver\n\ndef platypus():\n    deliver()\n' });
    await see('.result', 'mail/late.py');

    await view('Graph');
    await page.getByLabel('Find in the graph').fill('platypus');
    await click('.side .row[title^="mail/late.py"]');
    await see('.dot', /^platypus/);
    rmSync(box.path('mail/late.py'));
    await miss('.dot', /^platypus/);
    assert.equal(await page.evaluate('window.isSameLoad'), true);
  });

  await t.test('the timeline has snapshots, their metrics and the changes', async () => {
    await box.call('snapshot.save', { label: 'before' });
    box.write({ 'extra.txt': 'one more' });
    await box.call('snapshot.save', { label: 'after' });
    await view('Timeline');
    await click('.row', 'after');
    await see('.card:has(h2:text("What changed up to after"))', 'extra.txt');
    await see('.metric:has(dt:text("Files"))', '+1');
    await see('.card:has(.activity) .row', /deleted.*late\.py/);
  });

  await t.test('the theme follows the system until it is switched', async () => {
    const ground = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await ground();
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.notEqual(await ground(), light);
    await page.getByLabel('Switch between light and dark').click();
    assert.equal(await ground(), light);
  });

  await t.test('nothing failed, and nothing was asked of another address', () => {
    assert.deepEqual(errors, []);
    assert.deepEqual([...new Set(requests.map((one) => new URL(one).origin))], [new URL(url).origin]);
  });
  await page.close();
}

async function checkExports(t, box, browser) {
  const open = async (format) => {
    const { status, stdout, stderr } = await box.cli(['export', '--format', format]);
    assert.equal(status, 0, stderr);
    assert.ok(!stdout.includes(box.base), 'it does not say where the tree lies');
    const file = join(box.base, `graph.${format}`);
    writeFileSync(file, stdout);
    const tab = await openTab(browser, { offline: true });
    await tab.page.goto(pathToFileURL(file).href);
    return tab;
  };

  await t.test('the html export works offline, and its names stay text', async () => {
    const { page, errors, requests, see, click } = await open('html');
    await see('h1', 'a <u> & "b"');
    await page.getByLabel('Find in the graph').fill('quokka');
    await click('.side .row:has(.contributed)');
    await see('.panel h2', MARKUP);
    await click('.panel .row', 'add_tax');
    await see('.panel .path', 'shop/tax.py:4');
    await page.getByLabel('Find in the graph').fill('&amp;');
    await click('.side li:has(.shape) .row');
    await see('.panel .path', ODD.shown);
    assert.equal(await page.locator('u').count(), 0);
    assert.equal(await page.evaluate('document.compatMode'), 'CSS1Compat');
    assert.deepEqual([errors, requests], [[], [page.url()]]);
    await page.close();
  });

  await t.test('the svg export is well formed, with every node, and its names stay text', async () => {
    const { page, requests } = await open('svg');
    const read = (selector) => page.evaluate(`[...document.querySelectorAll('${selector}')].map((e) => e.textContent)`);
    assert.deepEqual(await read('parsererror, u, script'), []);
    const names = await read('.dot > title');
    assert.equal(names.length, (await box.call('view.graph')).totals.nodes);
    assert.ok(names.some((name) => name.startsWith(MARKUP)));
    assert.ok(names.some((name) => ODD.shown.test(name)));
    assert.ok(names.includes('add_tax, function, shop/tax.py:4'));
    assert.deepEqual(requests, [page.url()]);
  });
}

test('ftreekg viz', async (t) => {
  const box = new Sandbox(t, TREE, { rootName: 'a <u> & "b"' });
  await box.start('--no-embed');
  await box.call('wait', { for: 'content' });
  const fragment = join(box.base, 'knowledge.json');
  writeFileSync(fragment, JSON.stringify(KNOWLEDGE));
  await box.json('annotate', fragment);

  const done = new AbortController();
  try {
    const server = await serve(box, done.signal);
    await checkServer(t, box, server);
    await t.test(
      'in Chromium',
      needsThat(CHROMIUM, 'Chromium: install it, or name it in FTREEKG_TEST_CHROMIUM'),
      async (t) => {
        const browser = await launchChromium();
        t.after(() => browser.close());
        await checkPage(t, box, browser, server.url);
        await checkExports(t, box, browser);
      },
    );
  } finally {
    done.abort();
  }
});
