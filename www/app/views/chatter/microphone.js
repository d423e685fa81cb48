// The dialog that records a cut.

import { note, progress } from '../../blocks.js';
import { button, h } from '../../dom.js';
import { messageOf } from '../../errors.js';
import { chooseFiles } from '../../files.js';

/** It stops by itself after so many milliseconds. */
const LONGEST = 30_000;
/** These are made for speech, and take a steady tone for noise. */
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

/** @param {import('../../calculator.js').Calculator} app */
export function openMicrophone(app) {
  const { dialog } = app;
  /** @type {MediaRecorder | null} */
  let recorder = null;
  let [startedAt, timer, isAsking] = [0, 0, false];
  /** @param {File[]} files */
  const use = (files) => {
    dialog.close();
    app.workerViews.open('chatter', files);
  };
  const stop = () => {
    clearInterval(timer);
    if (recorder?.state === 'recording') recorder.stop();
    recorder?.stream.getTracks().forEach((track) => track.stop());
  };
  const start = async () => {
    if (isAsking) return;
    isAsking = true;
    const stream = await microphone().finally(() => (isAsking = false));
    recorder = new MediaRecorder(stream, { audioBitsPerSecond: 256_000 });
    if (!dialog.shows(content)) return stop();
    recorder.ondataavailable = ({ data }) =>
      dialog.shows(content) && use([new File([data], 'microphone', { type: data.type || 'audio/webm' })]);
    recorder.start();
    startedAt = performance.now();
    timer = window.setInterval(() => (performance.now() - startedAt < LONGEST ? dialog.refresh() : stop()), 250);
    dialog.say('plain', '');
  };
  const canRecord = Boolean(navigator.mediaDevices) && 'MediaRecorder' in window;
  const before = () => [
    note('plain', 'First set the flutes and the spindle speed in the form, as they are on the machine.'),
    canRecord
      ? note('plain', 'Then record a few seconds of the cut, from outside the guard. The sound stays in this browser.')
      : note('warning', 'A browser gives the microphone only to a page on https. Record a video, and open that.'),
    h(
      'div.actions',
      {},
      canRecord && button('Start recording', () => dialog.attempt(start), { class: 'primary' }),
      button('Open a sound or a video…', () => chooseFiles(app.root, 'audio/*,video/*', use)),
    ),
  ];
  const during = () => [
    progress((performance.now() - startedAt) / LONGEST, 'Recording'),
    h('div.actions', {}, button('Stop and listen', stop, { class: 'primary' })),
  ];
  const content = { title: 'Listen to the cut', body: () => (recorder ? during() : before()), onclose: stop };
  dialog.open(content);
}

async function microphone() {
  try {
    return await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
  } catch (cause) {
    const advice = 'Allow it for this page, or open a sound or a video instead.';
    throw new Error(`The microphone cannot be used (${messageOf(cause)}). ${advice}`, { cause });
  }
}
