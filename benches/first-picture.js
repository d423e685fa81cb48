// The time from navigation to the first painted picture.

/** Call it before the page is opened; the function that it returns then opens it, and gives the time in ms. */
export async function firstPictureTimer(page) {
  await page.addInitScript(() => {
    window.painted = customElements
      .whenDefined('chip-lens')
      .then(() => document.querySelector('chip-lens').ready)
      .then(() => new Promise((next) => requestAnimationFrame(() => setTimeout(next))))
      .then(() => performance.now());
  });
  return async (site) => {
    await page.goto(site);
    return page.evaluate(() => window.painted);
  };
}
