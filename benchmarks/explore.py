"""How fast the page follows its slider on the example. Needs Playwright and Chromium.

Processor time is given as well as the time on the clock, which a busy machine stretches.
"""

import shutil
import statistics
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from selector.web.server import serving

EXAMPLE = Path(__file__).parents[1] / "examples" / "landing-gear.toml"
STOPS = range(20, 50)
# From the slider's event to the next change of the ranking, and of the chart's names.
MOVE = """async (stop) => {
  const changed = (query) => new Promise((done) => {
    const observer = new MutationObserver(() => (observer.disconnect(), done(performance.now())));
    observer.observe(document.querySelector(query), { childList: true });
  });
  const times = Promise.all([changed("#ranking tbody"), changed(".overlay")]);
  const [slider, start] = [document.getElementById("slider-flaw"), performance.now()];
  slider.value = stop;
  slider.dispatchEvent(new Event("input"));
  return (await times).map((time) => time - start);
}"""

with serving(str(EXAMPLE), 0) as address, sync_playwright() as driver:
    page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    page.goto(address)
    page.wait_for_selector("#working table")
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def processor_times() -> tuple[float, float]:
        metrics = session.send("Performance.getMetrics")["metrics"]
        browser = next(item["value"] for item in metrics if item["name"] == "TaskDuration")
        return time.process_time(), browser

    before = processor_times()
    ranking, chart = zip(*(page.evaluate(MOVE, stop) for stop in STOPS), strict=True)
    spent = zip(before, processor_times(), strict=True)
    server, browser = (1e3 * (stop - start) / len(STOPS) for start, stop in spent)

print(f"processor time for a step: {server:.0f} ms in the server, {browser:.0f} ms in the browser")
print(
    f"on the clock, median: the recommendation and ranking in {statistics.median(ranking):.0f} ms"
)
print(f"on the clock, median: the Ashby chart in {statistics.median(chart):.0f} ms")
