// The exports that are one file, read back by NetworkX. bench/neo4j.js does the same with a real Neo4j.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { needsPython, PYTHON } from '../support/programs.js';
import { run, Sandbox, writeTree } from '../support/sandbox.js';
import { AWKWARD_CONCEPT, AWKWARD_NAMES, FILES, FRAGMENT, WITH_ESCAPE } from './awkward-tree.js';

const READ_BOTH = `
import json, sys, networkx as nx
def told(graph):
    return {"directed": graph.is_directed(), "graph": graph.graph, "nodes": dict(graph.nodes(data=True)),
            "edges": [{**data, "ends": [a, b]} for a, b, data in graph.edges(data=True)]}
with open(sys.argv[1], encoding="utf-8") as file:
    print(json.dumps([told(nx.node_link_graph(json.load(file), edges="links")), told(nx.read_graphml(sys.argv[2]))]))
`;

const read = (path) => readFileSync(path, 'utf8');
const withoutEmpty = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== ''));

test('exports to one file', async (t) => {
  const box = await new Sandbox(t, FILES).start();
  assert.deepEqual((await box.call('annotate', { fragment: FRAGMENT })).rejected, []);
  const outside = (name) => join(box.base, 'out', name);
  const exportTo = (format, out) => box.cli(['export', '--format', format, '--out', out]);
  for (const format of ['json', 'graph-json', 'graphml', 'cypher']) {
    const { status, stdout, stderr } = await exportTo(format, outside(format));
    assert.deepEqual([status, stdout], [0, ''], stderr);
    assert.match(stderr, /Wrote \d+ nodes and \d+ edges/);
  }
  const graph = JSON.parse(read(outside('graph-json')));
  const nodeCalled = (name) => graph.nodes.find(({ label }) => label === name);

  await t.test("graph-json has stratum's fields, and marks what was contributed", () => {
    const [delay, law] = [nodeCalled('delay_for'), nodeCalled(AWKWARD_CONCEPT)];
    assert.deepEqual(
      [delay.file_type, delay.source_file, delay.source_location, delay.contributed, typeof delay.community],
      ['code', 'app/retry.py', 'L1', false, 'number'],
    );
    assert.deepEqual([law.file_type, law.contributed, law.summary], ['paper', true, 'Wait\n"longer".']);
    const linksTo = ({ id }) =>
      graph.links
        .filter(({ _tgt }) => _tgt === id)
        .map((one) => `${one.relation} ${one.confidence} ${one.contributed}`);
    assert.ok(linksTo(law).includes('implements INFERRED true'));
    assert.deepEqual(linksTo(delay).sort(), ['calls EXTRACTED false', 'contains EXTRACTED false']);
    assert.deepEqual(graph.hyperedges.map(({ contributed }) => contributed).sort(), [false, true]);
  });

  const hasNetworkx = needsPython(
    'NetworkX 3.4',
    'import networkx as nx; nx.node_link_data(nx.Graph(), edges="links")',
  );
  await t.test('NetworkX reads every name and field', hasNetworkx, async () => {
    const { status, stdout, stderr } = await run(PYTHON, ['-c', READ_BOTH, outside('graph-json'), outside('graphml')]);
    assert.equal(status, 0, stderr);
    const [fromJson, fromXml] = JSON.parse(stdout);
    assert.deepEqual(fromJson.nodes, Object.fromEntries(graph.nodes.map(({ id, ...fields }) => [id, fields])));
    assert.deepEqual([fromJson.directed, fromXml.directed], [false, true]);
    for (const { nodes } of [fromJson, fromXml]) {
      const paths = Object.values(nodes).map(({ source_file }) => source_file);
      for (const name of AWKWARD_NAMES.filter((one) => !one.includes('\\u'))) assert.ok(paths.includes(`odd/${name}`));
    }

    // XML has no way to hold most control characters, so they are spelled, as is a backslash that looks like that.
    const unspelled = JSON.parse(
      JSON.stringify(fromXml).replaceAll('\\\\u001b', '\\u001b').replaceAll('\\\\u005c', '\\\\'),
    );
    const wanted = graph.nodes.map(({ id, ...fields }) => [id, withoutEmpty(fields)]);
    assert.deepEqual(unspelled.nodes, Object.fromEntries(wanted));
    assert.ok(nodeCalled(WITH_ESCAPE));
    const links = graph.links.map(({ source, target, _src, _tgt, ...fields }) => {
      assert.deepEqual([source, target], [_src, _tgt]);
      return { ...withoutEmpty(fields), ends: [source, target] };
    });
    assert.deepEqual(new Set(unspelled.edges), new Set(links));
    assert.deepEqual(JSON.parse(fromXml.graph.hyperedges), graph.hyperedges);
  });

  await t.test('no name leaves its string in Cypher, or reaches a terminal raw', () => {
    // As Neo4j reads it: first the escapes by number, then the strings.
    const text = read(outside('cypher')).replace(/(?<=(?<!\\)(?:\\\\)*)\\u(\w{4})/g, (_, hex) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    const strings = [];
    const code = text.replace(/'((?:[^'\\]|\\.)*)'/gs, (_, inside) => {
      strings.push(inside.replace(/\\(.)/g, (_, one) => ({ n: '\n', r: '\r', t: '\t' })[one] ?? one));
      return '?';
    });
    for (const name of [...AWKWARD_NAMES, WITH_ESCAPE]) assert.ok(strings.includes(`odd/${name}`), name);
    assert.ok(strings.includes(AWKWARD_CONCEPT));
    assert.doesNotMatch(code, /DETACH|odd|['"`\\]/);
    assert.match(code, /SET n:Concept:Contributed/);
    for (const format of ['graph-json', 'graphml', 'cypher']) {
      assert.doesNotMatch(read(outside(format)).replaceAll('\n', ''), /[\p{Cc}\u202e]/u, format);
    }
  });

  await t.test('json is sorted, and the same in a pipe, in a file and over the socket', async () => {
    const whole = await box.call('export');
    const ids = whole.nodes.map(({ node_id }) => node_id);
    assert.deepEqual(ids, ids.toSorted());
    const ends = whole.edges.map(({ source_id, target_id, relation }) => [source_id, target_id, relation].join('\0'));
    assert.deepEqual(ends, ends.toSorted());
    assert.equal((await box.cli(['export'])).stdout, `${JSON.stringify(whole)}\n`);
    const { nodes, edges, hyperedges } = JSON.parse(read(outside('json')));
    assert.deepEqual({ nodes, edges, hyperedges }, whole);
  });

  await t.test('without --out it goes to standard output, and leaves no temporary file', async () => {
    writeTree(box.base, { 'tmp/': '' });
    const env = { TMPDIR: join(box.base, 'tmp') };
    assert.equal((await box.cli(['export', '--format', 'cypher'], { env })).stdout, read(outside('cypher')));
    assert.deepEqual(readdirSync(env.TMPDIR), []);
    assert.equal((await box.json('export', '--format', 'graphml')).text, read(outside('graphml')));
  });

  await t.test('only a file that an export wrote, and that nobody has edited, is replaced', async () => {
    symlinkSync(outside('json'), outside('link'));
    assert.equal((await exportTo('graphml', outside('link'))).status, 0);
    assert.ok(lstatSync(outside('link')).isSymbolicLink());
    assert.equal(read(outside('json')), read(outside('graphml')));

    writeFileSync(outside('mine'), '{"nodes":[],"edges":[]}\n');
    writeFileSync(outside('graphml'), read(outside('graphml')).replace('delay_for', 'delay_FOR'));
    appendFileSync(outside('cypher'), 'RETURN 1;\n');
    for (const [format, name] of Object.entries({ json: 'mine', graphml: 'graphml', svg: 'cypher' })) {
      const before = read(outside(name));
      const { status, stderr } = await exportTo(format, outside(name));
      assert.deepEqual([status, read(outside(name))], [1, before]);
      assert.match(stderr, /not written by an export.*Name another file/);
    }
    await assert.rejects(box.call('export.file', { format: 'json', out: outside('mine') }), /there already/);
    assert.match((await exportTo('json', outside(''))).stderr, /is a folder/);
    assert.deepEqual(readdirSync(outside('')).sort(), ['cypher', 'graph-json', 'graphml', 'json', 'link', 'mine']);
  });

  await t.test('an export in the tree is not read into the next', async () => {
    await exportTo('cypher', 'graph.txt');
    const first = read(box.path('graph.txt'));
    assert.equal((await exportTo('cypher', 'graph.txt')).status, 0);
    assert.equal(read(box.path('graph.txt')), first);
    assert.deepEqual((await box.call('query', { text: 'UNWIND' })).nodes, []);
  });

  await t.test('a push that cannot be made says why, and never repeats a password', async () => {
    const server = createServer((socket) => socket.on('error', () => {}).end('not Bolt')).listen(0, '127.0.0.1');
    t.after(() => server.close());
    await once(server, 'listening');
    const address = `127.0.0.1:${server.address().port}`;
    for (const [uri, exit, cure] of [
      [`bolt://${address}`, 1, /this is its Bolt port/],
      [`http://${address}`, 2, /Bolt address/],
      [`bolt://me:secret@${address}`, 2, /Use --neo4j-user and NEO4J_PASSWORD/],
    ]) {
      const { status, stderr } = await box.cli(['export', '--neo4j-push', uri], { env: { NEO4J_PASSWORD: 'secret' } });
      assert.equal(status, exit, stderr);
      assert.match(stderr, cure);
      assert.doesNotMatch(stderr, /secret/);
    }
  });
});
