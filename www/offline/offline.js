// The two ways to work without a network: the service worker, and the download as one file. They are for the site alone:
// neither the element nor the single file runs this.

/** @param {string} text */
const say = (text) => document.getElementById('offline')?.replaceChildren(text);

async function install() {
  // The first picture has the network to itself.
  await customElements.whenDefined('chip-lens');
  await document.querySelector('chip-lens')?.ready.catch(() => {});
  const registration = await navigator.serviceWorker.register('sw.js');
  const announce = () => {
    if (!registration.active) return;
    say(registration.waiting ? 'A newer version is ready. Reload, with no other tab of it open.' : 'Works offline.');
  };
  const follow = () => registration.installing?.addEventListener('statechange', announce);
  registration.addEventListener('updatefound', follow);
  follow();
  announce();
  // The page has only just opened, so a reload loses nothing.
  if (registration.waiting && registration.active) {
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    registration.waiting.postMessage('take over');
  }
  await registration.update();
}

// Browsers allow it only over https or on loopback, and not in every private window. The page works without it.
if (window.self === window.top && 'serviceWorker' in navigator) install().catch(() => {});

/** The single file as the server has it holds an empty set-up. The shop's goes into the copy that is saved. */
async function downloadWithSetup() {
  const [page, setup] = await Promise.all([fetch('chiplens.html'), fetch('setup.json', { cache: 'no-cache' })]);
  let html = await page.text();
  const place = /(<script type="application\/json" id="chiplens-setup">).*?(<\/script>)/s;
  if (!page.ok || !place.test(html)) throw new Error('The server did not give the file.');
  const json = setup.ok && !setup.headers.get('content-type')?.includes('html') ? await setup.text() : '';
  // In JSON a bracket stands only within text, where its escape means the same and cannot end the element.
  if (json) html = html.replace(place, (_, start, end) => `${start}\n${json.replaceAll('<', '\\u003c')}${end}`);
  const href = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  Object.assign(document.createElement('a'), { href, download: 'chiplens.html' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

document.querySelector('a[download][href="chiplens.html"]')?.addEventListener('click', (event) => {
  event.preventDefault();
  downloadWithSetup().catch(() => say('The file could not be downloaded. That needs the server.'));
});
