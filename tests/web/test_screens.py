"""The web player on a phone, on a laptop, on paper and where scripts are barred."""

import re
from functools import cache
from importlib.resources import files

import pytest
from networkx import DiGraph

from browsing import boxes, click, each, inside, middle, number, wait
from sunflower_core import load, solve
from sunflower_core.methods.catalogue import method_trace
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import play
from sunflower_figures.drawing.motion import motion_seconds

PHONE, ON_ITS_SIDE, LAPTOP = (390, 844), (844, 390), (1366, 768)
RAILWAY = solve(load(files("sunflower_resources") / "examples/paper-railway.sunflower"))
TWO = solve([[1, 2, 1], [2, 2, 1], [1, 1, 2]])
RING = solve(DiGraph([(k, (k + 1) % 25, {"weight": 3 if k == 23 else 2}) for k in range(25)]))


@cache
def karp(solution):
    return play(solution, trace="karp").html()


@cache
def two():
    return play(TWO).html()


def test_a_wide_table_shows_whole_columns_and_turns_to_the_rest(visit):
    page, seen = visit(karp(RAILWAY), "#step=12", PHONE), set()
    for _ in range(3):
        (room,) = boxes(page, "#table > div")
        assert all(inside(cell, room) for cell in boxes(page, "#table > div td"))
        shown = "x.offsetWidth ? x.textContent : null"
        seen |= set(each(page, "#table > div th[scope=col]", shown)) - {None}
        assert re.fullmatch(r"Columns \d–\d of 9", page.inner_text("#table nav span"))
        page.dispatch_event("#table nav button:last-child", "click")
    assert seen == set("123456789")


@pytest.mark.parametrize("size", [PHONE, LAPTOP])
def test_the_cell_that_a_caption_speaks_of_is_in_view(visit, size):
    page, steps = visit(karp(RING), size=size), method_trace("karp", RING.graph).steps
    for place, step in enumerate(steps, 1):
        if step.kind in (Kind.ITERATE, Kind.BOUNDS):
            page.fill("#scrub", str(place))
            row, column = step.table.centre
            cell = f"#table > div tr:nth-child({row + 2}) > :nth-child({column + 2})"
            assert inside(*boxes(page, cell), *boxes(page, "#table > div"))
    assert page.text_content("#table > div tr:last-child th") == "min"
    assert inside(*boxes(page, "#table > div tr:last-child th"), *boxes(page, "#table > div"))


@pytest.mark.parametrize("size", [PHONE, ON_ITS_SIDE, LAPTOP])
def test_play_and_the_caption_are_on_the_first_screen_and_stay(visit, size):
    page = visit(karp(RAILWAY), "#step=2", size)
    for part in "#play", "#caption", "#stage":
        assert inside(*boxes(page, part), (0, 0, *size))
    assert each(page, ".words, [aria-live]", "x.scrollHeight - x.clientHeight < 9") == [True, True]


def test_the_keys_work_after_a_click(visit):
    page = visit(karp(RAILWAY), "#step=1", PHONE)
    for part in "#next", "#speed", "#table > div", "#views button":
        page.dispatch_event(part, "pointerdown")
        page.focus(part)
        before = number(page)
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Space")
        assert (number(page), page.text_content("#play")) == (before + 2, "Pause")
        page.keyboard.press("Space")
    assert page.input_value("#speed") == "1"


def test_a_long_caption_stays_longer(visit):
    page, first = visit(two(), "#step=1"), sunflower_trace(TWO.principal).steps[0]
    page.keyboard.press("End")
    page.keyboard.press("Space")
    words = len(first.caption.split())
    wait(page, words / 4.5)
    assert words > 35 and number(page) == 1
    wait(page, words / 10 + motion_seconds(first))
    assert number(page) == 2


def test_the_heading_follows_the_circuit_and_the_address_keeps_the_view(visit):
    page = visit(two(), f"#step={sunflower_trace(TWO.principal).find(Kind.CIRCUIT, 1) + 1}")
    assert page.inner_text(".figures strong") == "3 → 3"
    page.keyboard.press("s")
    again = visit(two(), "#" + page.url.partition("#")[2])
    assert (number(again), again.text_content("[aria-pressed=true]")) == (number(page), "Sunflower")


def test_zooming_and_tapping(visit):
    page, node = visit(two(), reduced_motion="reduce"), '.node[data-node="3"]'
    click(page, node)
    assert page.text_content("#tip") == "3x₁ = 1/2, x₂ = 1. Arcs to 1 (1), 2 (1), 3 (2)."
    (before,), at = boxes(page, node), middle(page, node)
    page.mouse.wheel(0, -300)
    page.locator("#fit").wait_for()
    (after,) = boxes(page, node)
    assert after[2] - after[0] > 1.1 * (before[2] - before[0]) and not page.is_visible("#tip")
    assert middle(page, node) == pytest.approx(at, abs=25)
    page.keyboard.press("0")
    assert middle(page, node) == pytest.approx(at, abs=0.5)


def test_names_that_differ_late_stay_apart(visit):
    names = [f"Central station, {word} platform, north" for word in ("first", "second", "third")]
    names += ["A very long name that ends in one", "A very long name that ends in two"]
    solution = solve(DiGraph([(name, names[k - 1]) for k, name in enumerate(names)]))
    page = visit(play(solution).html())
    assert len(set(each(page, "#basis th[scope=row]", "x.innerText"))) == len(names)
    assert not any(each(page, "#basis th span", "x.scrollWidth > x.clientWidth + 1"))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_faded_entries_can_be_read(visit, scheme):
    def luminance(colour):
        shares = [
            float(x) / (1 if "srgb" in colour else 255) for x in re.findall(r"[\d.]+", colour)
        ]
        linear = [x / 12.92 if x < 0.04 else ((x + 0.055) / 1.055) ** 2.4 for x in shares]
        return 0.05 + sum(w * x for w, x in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    page = visit(two(), "#step=2", color_scheme=scheme)
    pair = each(page, "td.faded", "(s => [s.color, s.backgroundColor])(getComputedStyle(x))")[0]
    assert max(map(luminance, pair)) / min(map(luminance, pair)) >= 4.5


def test_paper_gets_every_column(visit):
    page = visit(karp(RING))
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert each(page, "#table .bands th[scope=col]", "x.title") == list(RING.graph.names)
    assert page.locator("#table .bands table").count() > 1


def test_a_policy_that_bars_the_script_is_named(visit):
    policy = """<meta http-equiv="Content-Security-Policy" content="default-src 'self' data:">"""
    page = visit(two().replace("<head>", f"<head>{policy}"))
    assert "Content Security Policy" in page.inner_text("#blocked")
    assert page.is_visible("#blocked") and not page.is_visible("#play")
    assert not visit(two()).is_visible("#blocked")


def test_a_viewer_that_strips_the_frame_shows_a_picture(visit):
    markup = play(TWO)._repr_html_()
    assert not visit(markup).is_visible("img")
    page = visit(re.sub("<iframe.*</iframe>", "", markup, flags=re.S))
    assert page.is_visible("img") and each(page, "img", "x.naturalWidth")[0] > 100
