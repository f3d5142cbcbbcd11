// Requests to the server. Each panel has a channel, which never shows an older answer over a newer.

const PATIENCE = 400;
const LOST = "The page has lost its server. Run selector explore again, and reload.";

export class Refusal extends Error {
  constructor(message, key = null) {
    super(message);
    this.key = key;
  }
}

export async function post(path, body, signal) {
  const response = await fetch(path, { method: "POST", body, signal }).catch(() => {
    throw new Refusal(LOST);
  });
  if (response.ok) return response;
  const { error, key } = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(error, key);
}

export class Channel {
  /** `panels` are marked busy while what they show is behind the question. */
  constructor(panels, show, refuse) {
    Object.assign(this, { panels, show, refuse, wanted: null, flight: null });
  }

  /**
   * While a slider moves, one request is out at a time and only the last of those waiting follows
   * it. One that is slow is given up. `delay` waits for the slider to rest.
   */
  ask(name, question, delay = 0) {
    const body = JSON.stringify(question);
    if (this.wanted?.name === name && this.wanted.body === body && !this.wanted.failed) return;
    clearTimeout(this.timer);
    this.wanted = { name, body, question };
    this.mark(true);
    if (delay || this.flight?.asked.name !== name) this.abandon();
    const wait = this.flight ? this.flight.since + PATIENCE - performance.now() : delay;
    if (wait > 0) this.timer = setTimeout(() => this.send(), wait);
    else this.send();
  }

  /** Want nothing, so that no late answer is shown. */
  close() {
    clearTimeout(this.timer);
    this.abandon();
    this.wanted = null;
    this.mark(false);
  }

  abandon() {
    this.flight?.controller.abort();
    this.flight = null;
  }

  mark(busy) {
    for (const panel of this.panels) panel.setAttribute("aria-busy", busy);
  }

  async send() {
    clearTimeout(this.timer);
    this.abandon();
    const asked = this.wanted;
    const flight = (this.flight = { asked, since: performance.now(), controller: new AbortController() });
    const outcome = await post(`/ask/${asked.name}`, asked.body, flight.controller.signal)
      .then((response) => response.json())
      .catch((error) => (error instanceof Refusal ? error : new Refusal(LOST)));
    if (this.flight !== flight) return;
    this.flight = null;
    const latest = asked === this.wanted;
    if (!latest) this.send();
    asked.failed = outcome instanceof Refusal;
    if (!asked.failed) this.show(outcome, asked.question);
    else if (latest) this.refuse(outcome);
    if (latest) this.mark(false);
  }
}
