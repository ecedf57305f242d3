"""Checks page.html in headless Chromium against facts.json. Usage: page.py CHECK...

Only what is on the screen is read, never the data inside the page.
"""

import json
import re
import shutil
import sys
from collections import Counter
from pathlib import Path

from playwright.sync_api import sync_playwright

FACTS = json.loads(Path("facts.json").read_text(encoding="utf-8"))
DESIGN, RESULT = FACTS["sim"]["design"], FACTS["sim"]["results"][0]
LANES = DESIGN["lanes"]
LEVELS = 0 if DESIGN["no_crn"] else (LANES - 1).bit_length()
UNIVERSE = range(DESIGN["key_min"], DESIGN["key_min"] + DESIGN["universe"])
LANE_CYCLES = 2

READ_SCREEN = """() => {
  const all = (root, selector) => [...root.querySelectorAll(selector)].filter((e) => !e.hidden);
  const text = (id) => document.getElementById(id).innerText;
  const item = (cell) => {
    const [key, count = 1] = cell.innerText.split("×").map(Number);
    return cell.matches(".key") ? [key, count] : null;
  };
  const rows = (selector) => all(document, selector).map((row) => all(row, "td").map(item));
  const bins = (selector) => all(document, selector).map((bin) =>
    [Number(bin.lastChild.innerText), Number(bin.firstChild.innerText)]);
  return {
    stages: rows("tr.stage"), paper: rows("tr.paper"), output: rows("#output tr"),
    unmerged: all(document, "td.unmerged").map((cell) => item(cell)[0]),
    headings: all(document, "#output th").map((heading) => heading.innerText),
    counts: bins(".bin.occupied"), read: bins(".bin.read"), row: bins(".bin.row"),
    clock: text("clock"), verdict: text("verdict"), scanner: text("scanner"),
  };
}"""


def merged(items, group):
    """Within each group of lanes, every key on the first lane that has it."""
    lanes = [None] * LANES
    for lane, item in enumerate(items):
        if item:
            first = next(n for n in range(lane - lane % group, LANES) if items[n] == item)
            lanes[first] = [item[0], lanes[first][1] + 1 if lanes[first] else 1]
    return lanes


def paired(items, levels):
    """The paper's rule: at each level, neighbours in the list of what is left."""
    items = list(items)
    for _ in range(levels):
        left = [lane for lane, item in enumerate(items) if item]
        for a, b in zip(left[::2], left[1::2], strict=False):
            if items[a][0] == items[b][0]:
                items[a], items[b] = [items[a][0], items[a][1] + items[b][1]], None
    return items


def values(page):
    """Every cycle, reached with the right arrow."""
    page.keyboard.press("p")
    screens = []
    for _ in range(int(page.get_attribute("#cycle", "max")) + 1):
        screens.append(page.evaluate(READ_SCREEN))
        page.keyboard.press("ArrowRight")
    assert screens[-1]["clock"] == f"Cycle {len(screens) - 1} of {len(screens) - 1}"
    assert f"from {FACTS['file']}, in" in page.inner_text("#about")

    nothing = [None] * LANES
    entered = {at: s["stages"][0] for at, s in enumerate(screens) if s["stages"][0] != nothing}
    assert [item[0] for row in entered.values() for item in row if item] == FACTS["keys"]
    assert max(entered, default=0) + 1 == RESULT["ingest"]["cycles"]
    assert len(screens) == RESULT["ingest"]["cycles"] + RESULT["latency"]["last_beat"]

    counts, reads = Counter(), []
    for at, screen in enumerate(screens):
        assert (len(screen["stages"]), len(screen["paper"])) == (2 + LEVELS, LEVELS)
        for level in range(LEVELS + 1):
            beat = entered.get(at - LANE_CYCLES - level, nothing)
            kept = [item if item and item[0] in UNIVERSE else None for item in beat]
            assert screen["stages"][1 + level] == merged(kept, 2**level), (at, level)
            assert level == 0 or screen["paper"][level - 1] == paired(kept, level), (at, level)
        if LEVELS:
            left = [item[0] for item in paired(kept, LEVELS) if item]
            twice = [key for key in left if left.count(key) > 1]
            assert screen["unmerged"] == twice and ("unmerged" in screen["verdict"]) == bool(twice)

        counts.update(item[0] for item in kept if item)
        assert dict(screen["counts"]) == +counts, at
        for key, shown in screen["read"]:
            # With two runs, a bin may already hold some of the second when the first is read.
            count = int(re.search(rf"(?:reads|,) {key} ×(\d+)", screen["scanner"])[1])
            assert count == shown or RESULT["runs"] > 1
            counts[key] -= count
            reads.append([key, count])
        width = DESIGN["scan_bins"]
        if width > 1 and screen["read"]:
            key = screen["read"][0][0]
            first = key - (key - UNIVERSE.start) % width
            last = min(first + width, UNIVERSE.stop) - 1
            assert f"from the row of {first} to {last}" in screen["scanner"], at
            assert {key for key, _ in screen["read"]} <= {key for key, _ in screen["row"]}, at
    assert not +counts
    assert not reads or any("looks for" in screen["scanner"] for screen in screens)

    lines = [[int(word) for word in line.split()] for line in FACTS["sorted"].splitlines()]
    out = [item for row in screens[-1]["output"] for item in row if item]
    assert out == [(line + [1])[:2] for line in lines]
    assert [key for key, n in reads for _ in range(n)] == [key for key, n in out for _ in range(n)]
    first_out = next(at for at, screen in enumerate(screens) if screen["output"])
    assert len(screens) - first_out == RESULT["drain"]["cycles"]
    ends = [heading for heading in screens[-1]["headings"] if "TLAST" in heading]
    assert ["more" in end for end in ends] == [True] * (RESULT["runs"] - 1) + [False]
    assert any("dropped" in end for end in ends) == (RESULT["dropped"] > 0)


def controls(page):
    def cycle():
        return int(page.inner_text("#clock").split()[1])

    last = int(page.get_attribute("#cycle", "max"))
    for key, expected in [
        ("ArrowLeft", 0),
        ("PageDown", 10),
        ("ArrowLeft", 9),
        ("End", last),
        ("ArrowRight", last),
        ("PageUp", last - 10),
        ("Home", 0),
    ]:
        page.keyboard.press(key)
        assert cycle() == expected, key

    # Six cycles a second, until it is paused or the frame ends.
    page.keyboard.press("Space")
    page.clock.run_for(1050)
    assert (cycle(), page.inner_text("#play")) == (6, "Pause")
    page.keyboard.press("Space")
    page.clock.run_for(1000)
    assert cycle() == 6

    # Tab reaches Back, Play, Step and the slider, and each acts once for a key.
    for key, expected in [("Space", 5), (None, 5), ("Enter", 6), ("ArrowRight", 7)]:
        page.keyboard.press("Tab")
        if key:
            page.keyboard.press(key)
        assert cycle() == expected, key

    page.fill("#cycle", str(last - 3))
    page.click("#play")
    page.clock.run_for(2000)
    assert (cycle(), page.inner_text("#play")) == (last, "Play")


def looks(page):
    """The two illustrations say that they are, and show the bins that the counters do."""
    page.fill("#cycle", "15")
    counts = page.evaluate(READ_SCREEN)["counts"]
    assert counts and "illustration" not in page.inner_text("#caption")
    for expected in [[[key, 0] for key, _ in counts], counts]:
        page.keyboard.press("h")
        assert page.inner_text("#caption").startswith("An illustration")
        assert page.evaluate(READ_SCREEN)["counts"] == expected


def fit(page):
    """Every lane is in a small laptop's window."""
    page.keyboard.press("p")
    spills = "(boxes) => boxes.some((box) => box.scrollWidth > box.clientWidth)"
    for at in ["6", page.get_attribute("#cycle", "max")]:
        page.fill("#cycle", at)
        assert not page.locator("html, .scrolls, td").evaluate_all(spills), at


def main():
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not installed; run make test"
    url = Path("page.html").resolve().as_uri()
    with sync_playwright() as playwright:
        # No name resolves, so the browser can reach nothing of its own accord.
        offline = ["--host-resolver-rules=MAP * ~NOTFOUND"]
        browser = playwright.chromium.launch(executable_path=chromium, args=offline)
        for check in sys.argv[1:]:
            page = browser.new_page(viewport={"width": 1024, "height": 768})
            troubles = []
            page.on("pageerror", troubles.append)
            page.on("console", troubles.append)
            page.on("request", lambda r, seen=troubles: r.url == url or seen.append(r.url))
            page.clock.install(time=0)
            page.goto(url)
            page.clock.pause_at(3600)
            globals()[check](page)
            assert not troubles, troubles


main()
