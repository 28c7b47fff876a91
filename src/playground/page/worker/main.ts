/** The worker's entry. A fault of ours is left uncaught: the page hears of it, and starts another worker. */
import type { Message, Request } from '../protocol.js';
import { compareUpdates } from './compare.js';
import { trialUpdates } from './trial.js';

const send = (message: Message): void => postMessage(message);

onmessage = ({ data }: MessageEvent<Request>) => {
  for (const update of data.task === 'compare'
    ? compareUpdates(data.question)
    : trialUpdates(data.state, data.room))
    send(update);
  send({ kind: 'idle' });
};
send({ kind: 'idle' });
