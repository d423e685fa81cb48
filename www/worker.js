// Runs the tasks of app/tasks.js off the page's thread. The other end is app/jobs.js.

import { serve } from './app/tasks.js';

const handle = serve((reply) => self.postMessage(reply));
self.addEventListener('message', (event) => handle(event.data));
