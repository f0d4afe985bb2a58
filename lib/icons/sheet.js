/** @type {(id: string) => HTMLInputElement} */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const cards = [...document.querySelectorAll('li')];

function show() {
  const words = control('search').value.toLowerCase().split(/\s+/), {style} = control('icons');
  for (const card of cards) card.hidden = !words.every((word) => card.textContent?.toLowerCase().includes(word));
  control('count').textContent = `${cards.filter((card) => !card.hidden).length} of ${cards.length}`;
  style.setProperty('--size', `${control('size').value}px`);
  if (control('lambda')) style.fontVariationSettings = `"LMBD" ${control('lambda').value}`;
}

addEventListener('input', show);
show();
