// Runs jobs off the page's thread. The other end is app/jobs.js.

import { serve } from './app/job-runner.js';

const handle = serve((reply) => self.postMessage(reply));
self.addEventListener('message', (event) => handle(event.data));
