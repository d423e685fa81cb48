// Installs the service worker, for the site alone: neither the element nor the single file runs this.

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
