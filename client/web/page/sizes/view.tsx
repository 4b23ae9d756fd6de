import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatSize, plural, printable } from '../../../../src/base/format.js';
import { nameOf, parentOf } from '../../../../src/base/paths.js';
import type { DuResult } from '../../../../src/commands/api.js';
import { Awaited } from '../parts/awaited.js';
import { Crumbs } from '../parts/crumbs.js';
import { isPictureName, Thumbnail } from '../parts/nodes.js';
import { Empty } from '../parts/notices.js';
import { ARROWS, isChord, nextToward, useSize } from '../parts/stage.js';
import { go, select, type ViewProps } from '../route.js';
import { useAnswer } from '../server.js';
import { pathId } from '../../../../src/graph/ids.js';
import { type Tile, tilesOf } from './tiles.js';

const ASKED = { depth: 4, limit: 2500 };
/** The browser decodes each picture whole. */
const PICTURES = { most: 60, leastSide: 40, leastNamed: 100 };
const KEYS = 'Arrows move, Enter opens, Backspace goes up.';

const keyOf = ({ path, isRest }: Tile): string => (isRest ? `${path}/` : path);
const idOf = ({ path }: Tile): string => pathId('file', path);
const middleOf = (tile: Tile): { x: number; y: number; tile: Tile } => ({
  x: tile.x + tile.width / 2,
  y: tile.y + tile.height / 2,
  tile,
});
const styleOf = ({ x, y, width, height }: Tile): Record<'left' | 'top' | 'width' | 'height', string> => ({
  left: `${x}px`,
  top: `${y}px`,
  width: `${width}px`,
  height: `${height}px`,
});

function describe({ path, kind, size_bytes, files, isRest }: Tile, whole: number): string {
  const what = isRest ? `${plural(files, 'smaller file')} in ${path}` : path;
  const count = kind === 'directory' && !isRest ? ` in ${plural(files, 'file')}` : '';
  return printable(`${what} · ${formatSize(size_bytes)}${count} · ${((100 * size_bytes) / whole).toFixed(1)}%`);
}

function picturesAmong(tiles: Tile[]): Set<Tile> {
  const fitting = tiles.filter(
    ({ kind, path, width, height }) =>
      kind === 'file' && isPictureName(nameOf(path)) && Math.min(width, height) >= PICTURES.leastSide,
  );
  return new Set(fitting.sort((a, b) => b.size_bytes - a.size_bytes).slice(0, PICTURES.most));
}

function TileMark({ tile, hasPicture }: { tile: Tile; hasPicture: boolean }): JSX.Element {
  const { width, height, isOpen, isRest, kind, size_bytes } = tile;
  const isNamed = !hasPicture || width >= PICTURES.leastNamed;
  const name = isRest ? plural(tile.files, 'small file') : nameOf(tile.path) + (kind === 'directory' ? '/' : '');
  return (
    <div
      class={`tile ${isOpen ? 'open' : isRest ? 'rest' : kind}`}
      data-key={keyOf(tile)}
      style={{ ...styleOf(tile), '--tint': tile.colour }}
    >
      {hasPicture && <Thumbnail node={{ node_id: idOf(tile), name, size_bytes, metadata: {} }} />}
      {isNamed && width > 44 && height > 21 && <span>{printable(name)}</span>}
      {isNamed && (isOpen ? width > 130 : width > 58 && height > 38) && <small>{formatSize(size_bytes)}</small>}
    </div>
  );
}

function Treemap({ usage }: { usage: DuResult }): JSX.Element {
  const [stage, size] = useSize<HTMLDivElement>();
  const tiles = useMemo(() => tilesOf(usage, size), [usage, size]);
  const marks = useMemo(() => {
    const pictured = picturesAmong(tiles);
    return tiles.map((tile) => <TileMark key={keyOf(tile)} tile={tile} hasPicture={pictured.has(tile)} />);
  }, [tiles]);
  const [pointed, setPointed] = useState<string | undefined>(undefined);
  const cursor = tiles.find((tile) => keyOf(tile) === pointed);
  const enter = (tile?: Tile): void => {
    if (tile?.kind === 'file') select(idOf(tile));
    else if (tile && tile.path !== usage.path) go({ path: tile.path });
  };
  const keyAt = ({ target }: Event): string | undefined =>
    (target as Element).closest<HTMLElement>('.tile')?.dataset.key;
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    const outer = tiles.filter(({ depth }) => depth === 0).map(middleOf);
    if (isChord(event)) return;
    if (direction) {
      const next = cursor ? nextToward(middleOf(cursor), direction, outer) : outer[0];
      if (next) setPointed(keyOf(next.tile));
    } else if (event.key === 'Enter') enter(cursor);
    else if (event.key === 'Backspace') go({ path: parentOf(usage.path) });
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div
        class="treemap"
        ref={stage}
        tabindex={0}
        role="application"
        aria-label={`Treemap of sizes. ${KEYS}`}
        onKeyDown={onKeyDown}
        onPointerMove={(event) => setPointed(keyAt(event))}
        onPointerLeave={() => setPointed(undefined)}
        onClick={(event) => enter(tiles.find((tile) => keyOf(tile) === keyAt(event)))}
      >
        <div>{marks}</div>
        {cursor && <div class="tile-ring" style={styleOf(cursor)} />}
      </div>
      <p class="caption">
        <span aria-live="polite">
          {cursor
            ? describe(cursor, usage.size_bytes)
            : `${formatSize(usage.size_bytes)} in ${plural(usage.files, 'file')}`}
        </span>
        <span class="keys">{KEYS}</span>
      </p>
    </>
  );
}

export function SizesView({ route: { path = '' } }: ViewProps): JSX.Element {
  const answer = useAnswer('du', { path, ...ASKED });
  return (
    <div class="view sizes">
      <Crumbs path={path} />
      <Awaited answer={answer} doing="Adding up sizes">
        {(usage) =>
          usage.size_bytes > 0 ? (
            <Treemap usage={usage} />
          ) : (
            <Empty icon="sizes" title="Nothing takes space here" text="The folder has no files, or only empty ones." />
          )
        }
      </Awaited>
    </div>
  );
}
