// The preview's sheet of tiles. The build puts viewer.js in the place of its import.
import {addThumbnail, byId, inputById, nameOf, resetView, share, showTile, total} from './viewer.js';

/** @typedef {import('./viewer.js').Tile} Tile */

const cards = /** @type {HTMLCollectionOf<HTMLElement>} */ (byId('sheet').children);
/** @type {Tile[]} */
const tiles = JSON.parse(byId('tiles').textContent ?? '[]');
let current = 0;

/** @type {(tile: Tile) => string} */
const movedShare = (tile) => `${Number((100 * tile.movedShare).toPrecision(2))}%`;

/** @type {(index: number) => void} */
function select(index) {
  if (!tiles[index]) return;
  cards[current].setAttribute('aria-current', 'false');
  cards[index].setAttribute('aria-current', 'true');
  current = index;
  showTile(tiles[index]);
}

/** @type {(tile: Tile, index: number) => void} */
function addCard(tile, index) {
  const card = byId('sheet').appendChild(document.createElement('button'));
  /** @type {(tag: string, properties: object) => HTMLElement} */
  const part = (tag, properties) => card.appendChild(Object.assign(document.createElement(tag), properties));
  addThumbnail(card, tile);
  part('span', {textContent: nameOf(tile)});
  part('small', {textContent: tile.moved > 0 ? `moved ${movedShare(tile)}` :
    `${total(tile.before.counts)} \u2192 ${total(tile.after.counts)} segments`});
  // A tenth of the size fills the bar.
  if (tile.moved > 0) part('i', {className: 'moved'}).style.setProperty('--share', `${1000 * tile.movedShare}%`);
  part('i', {}).style.setProperty('--share', share(tile));
  card.classList.toggle('line', tile.isLine);
  card.title = `${tile.file} ${tile.name}`.trim();
  card.addEventListener('click', () => select(index));
}

// One character finds its glyph, if there is one; anything else is looked for in the names.
/** @type {(query: string) => void} */
function filter(query) {
  const isCharacter = query !== '' && tiles.some((tile) => tile.character === query);
  /** @type {(text: string) => string} */
  const code = (text) => `U+${text.codePointAt(0)?.toString(16).padStart(4, '0')}`;
  /** @type {(tile: Tile) => boolean} */
  const matches = (tile) => isCharacter ? tile.character === query :
    [tile.file, tile.name, ...tile.names, tile.character && code(tile.character)]
        .some((name) => name.toLowerCase().includes(query.toLowerCase()));
  tiles.forEach((tile, i) => {
    cards[i].hidden = !matches(tile);
  });
  if (!matches(tiles[current])) select(tiles.findIndex(matches));
}

/** @type {(direction: number) => void} */
function step(direction) {
  let index = current + direction;
  while (cards[index]?.hidden) index += direction;
  select(index);
  cards[index]?.scrollIntoView({block: 'nearest'});
}

byId('filter').addEventListener('input', () => filter(inputById('filter').value));
addEventListener('keydown', (event) => {
  if (event.target === byId('zoom') || event.target === byId('filter') || event.shiftKey) return;
  if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') step(event.key === 'ArrowRight' ? 1 : -1);
  if (event.key === '0') resetView();
});
tiles.forEach(addCard);
select(0);
