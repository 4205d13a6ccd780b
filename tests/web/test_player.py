"""The web player in a real browser."""

import random
import zlib
from base64 import b64encode
from functools import cache
from importlib.resources import files

import pytest
from networkx import DiGraph

from browsing import each, number, wait
from sunflower_core import load, solve
from sunflower_core.methods.catalogue import RUNS, method_trace
from sunflower_core.trace.steps import Kind, Role
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import play
from sunflower_figures.drawing.motion import FADE_SECONDS, tracing_seconds
from sunflower_figures.drawing.theme import DARK, LIGHT, ink_on

ROWS = [[0, 2, 1, 0], [0, 0, 4, 1], [1, 0, 0, 0], [3, 1, 0, 1]]
SOLUTION = solve(ROWS)
STEPS = sunflower_trace(SOLUTION.principal).steps
LIVE = "[aria-live]"
PHONE = 360, 740


@cache
def markup():
    return play(SOLUTION).html()


@cache
def large_example():
    return play(solve(load(files("sunflower_resources") / "examples/paper-15x15.sunflower"))).html()


def rgb(colour):
    return f"rgb({', '.join(map(str, bytes.fromhex(colour[1:])))})"


@pytest.mark.parametrize("method", [None, *RUNS])
def test_every_step_shows_what_the_trace_says(visit, method):
    steps = method_trace(method, SOLUTION.graph).steps if method else STEPS
    page = visit(play(SOLUTION, trace=method).html(), "#step=1")
    page.select_option("#speed", "4")
    for step in steps:
        shown = page.evaluate(
            """() => {
              const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
              return {
                words: all("[aria-live]", (x) => x.textContent),
                sheets: all("#stage > *", (x) => x.tagName),
                critical: all("#stage .arc.critical", (x) => x.dataset.arc - 1),
                table: all("#table:not([hidden]) th ~ td", (x) => x.textContent),
              };
            }"""
        )
        assert shown["words"] == [f"{step.title} {step.caption}"]
        assert shown["sheets"] == ["svg"]
        critical = {arc for arc, mark in step.arcs.items() if mark.role is Role.CRITICAL}
        assert set(shown["critical"]) == critical
        rows = step.table.rows if step.table else []
        assert shown["table"] == ["" if x is None else str(x) for row in rows for x in row]
        page.keyboard.press("ArrowRight")
        wait(page, 1)


def test_the_matrix_and_the_basis_follow_the_step(visit):
    page = visit(markup(), "#step=1")
    assert each(page, "#matrix th ~ td", "x.textContent") == [str(x or "") for r in ROWS for x in r]
    assert each(page, "#basis th ~ td", "x.textContent") == list(map(str, SOLUTION.basis[0].vector))
    page.fill("#scrub", str(len(STEPS) - 1))
    assert STEPS[-2].kind is Kind.VERIFY
    assert len(each(page, "#basis .known", "0")) == len(each(page, "#matrix .chosen", "0")) == 4
    page.fill("#scrub", "3")
    assert page.text_content("#matrix h2") == "Matrix A/μ"
    assert each(page, "#matrix th ~ td", "x.textContent")[:4] == ["", "1", "1/2", ""]


@pytest.mark.parametrize(
    ("address", "wanted"),
    [
        ("", len(STEPS)),
        ("#step=4", 4),
        ("#step=0", 1),
        ("#step=999", len(STEPS)),
        ("#x", len(STEPS)),
    ],
)
def test_the_address_names_the_step(visit, address, wanted):
    page = visit(markup(), address)
    assert number(page) == wanted
    page.evaluate("location.hash = 'step=2'")
    page.get_by_text(f"2 / {len(STEPS)}", exact=True).wait_for()


def test_keys_and_buttons(visit):
    page, last = visit(markup()), len(STEPS)
    for key, wanted in [("Home", 1), ("ArrowLeft", 1), ("ArrowRight", 2), ("End", last)]:
        page.keyboard.press(key)
        assert number(page) == wanted
    for name, wanted in [("Previous", last - 1), ("First", 1), ("Next", 2)]:
        page.get_by_label(f"{name} step").dispatch_event("click")
        assert number(page) == wanted
    page.focus("#scrub")
    page.keyboard.press("ArrowRight")
    assert number(page) == 3 and page.url.endswith("#step=3")
    page.focus("#next")
    page.keyboard.press("Space")
    assert (number(page), page.text_content("#play")) == (4, "Play")
    page.keyboard.press("]")
    assert page.input_value("#speed") == "1.5"


def test_arcs_are_traced_one_by_one(visit):
    page = visit(markup(), "#step=1")
    page.keyboard.press("ArrowRight")
    third = tracing_seconds(STEPS[1]) / 3
    wait(page, FADE_SECONDS + third / 2)
    for count in (1, 2, 3):
        seen = each(
            page, ".tracing .arc", "getComputedStyle(x).visibility == 'visible' && +x.dataset.arc"
        )
        assert [arc - 1 for arc in seen if arc] == list(STEPS[1].traced[:count])
        wait(page, third)
    wait(page, 1)
    assert each(page, "#stage > *", "x.style.opacity") == [""]


def test_playback_pauses_and_ends_in_the_sunflower(visit):
    page = visit(markup())
    page.select_option("#speed", "4")
    page.keyboard.press("Space")
    wait(page, 5)
    page.keyboard.press("Space")
    paused = number(page)
    wait(page, 5)
    assert 1 < paused == number(page) < len(STEPS)
    page.keyboard.press("Space")
    wait(page, len(STEPS) * 4)
    assert (number(page), page.text_content("#play")) == (len(STEPS), "Play")
    assert page.text_content("[aria-pressed=true]") == "Sunflower"
    assert len(each(page, "#stage .arc", "0")) == 4
    page.keyboard.press("ArrowLeft")
    assert page.text_content("[aria-pressed=true]") == "Graph"


def test_the_switch_glides_unless_motion_is_reduced(visit):
    page = visit(markup())
    page.keyboard.press("s")
    frames = []
    for _ in range(2):
        wait(page, 0.3)
        frames += each(page, "#stage canvas", "x.toDataURL()")
    assert len(set(frames)) == 2
    still = visit(markup(), reduced_motion="reduce")
    still.keyboard.press("s")
    wait(page, 1)
    assert each(still, "#stage .arc", "x.outerHTML") == each(page, "#stage .arc", "x.outerHTML")
    assert len(each(still, "#stage .arc", "0")) == 4


def test_in_a_glide_a_node_parts_into_one_for_each_sunflower(visit):
    page = visit(large_example())
    page.evaluate(
        """() => {
            const pen = CanvasRenderingContext2D.prototype;
            pen.clearRect = () => { window.drawn = { nodes: [], tails: [] }; };
            let points;
            pen.beginPath = () => { points = []; };
            pen.arc = (x, y) => { if (points.push(0) === 1) drawn.nodes.push([x, y]); };
            pen.lineTo = (x, y) => { if (points.push(0) === 1) drawn.tails.push([x, y]); };
        }"""
    )
    page.keyboard.press("s")
    wait(page, 0.6)
    nodes, tails = ([complex(*x) for x in part] for part in page.evaluate("drawn").values())
    assert len(set(nodes)) == 45
    assert max(min(abs(tail - node) for node in nodes) for tail in tails) < 30


def test_a_large_sunflower_grows_outwards(visit):
    solution = solve(DiGraph([(k, k // 2) for k in range(70)]), method="paths")
    kinds = [step.kind for step in sunflower_trace(solution.principal).steps]
    page = visit(play(solution, step=kinds.index(Kind.GROW) + 1).html())
    page.keyboard.press("ArrowRight")
    radii = []
    for _ in range(2):
        wait(page, 0.1)
        radii += each(page, "[style*=circle]", "parseFloat(x.style.clipPath.slice(7))")
    assert 0 < radii[0] < radii[1]


@pytest.mark.parametrize(("scheme", "theme"), [("light", LIGHT), ("dark", DARK)])
def test_light_and_dark(visit, scheme, theme):
    page = visit(markup(), "#step=4", color_scheme=scheme)
    assert each(page, "body", "getComputedStyle(x).backgroundColor") == [rgb(theme.background)]
    assert set(each(page, ".arc.critical", "getComputedStyle(x).stroke")) == {rgb(theme.colour(0))}
    assert set(each(page, ".node.critical", "getComputedStyle(x).fill")) == {rgb(theme.tint(0))}
    assert set(each(page, ".name", "getComputedStyle(x).fill")) == {rgb(theme.ink)}


def test_the_paper_s_largest_example_is_small_and_fits_a_phone(visit):
    assert len(large_example().encode()) <= 300_000
    page = visit(large_example(), "#step=10", PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE[0]
    for left, right, bottom in each(
        page,
        "#views button, #transport button, #scrub, .node",
        "(r => [r.left, r.right, r.bottom])(x.getBoundingClientRect())",
    ):
        assert 0 <= left < right <= PHONE[0] and bottom <= PHONE[1]
    assert min(each(page, "#stage text", "14 * x.getScreenCTM().a")) >= 11


def test_the_result_shows_without_scripts(visit):
    page = visit(markup(), java_script_enabled=False)
    assert STEPS[-1].caption in page.inner_text(LIVE)
    assert "μ = 2" in page.inner_text("header")
    assert page.locator("#stage .arc.critical").count() == 3 and page.is_visible("#stage svg")
    assert page.locator("#basis th ~ td").all_inner_texts() == list(
        map(str, SOLUTION.basis[0].vector)
    )
    assert page.locator("#matrix th ~ td").count() == 16
    assert not page.is_visible("#play")


NAMES = ["</script><b>x", "<!--<script>", "a'\"&amp; $data", "x|y\u2028${z}"]


@pytest.mark.parametrize("scripts", [True, False])
def test_names_stay_text(visit, scripts):
    solution = solve(DiGraph([(name, NAMES[place - 1]) for place, name in enumerate(NAMES)]))
    page = visit(play(solution).html(), "#step=2", java_script_enabled=scripts)
    assert page.locator("script").count() == 2 and page.locator("b:not(.words b)").count() == 0
    assert NAMES[0] in page.text_content("header")
    assert NAMES[0] in page.locator("#basis th").all_text_contents()
    assert {node.get_attribute("data-node") for node in page.locator(".node").all()} == {*NAMES}
    if scripts:
        assert all(name in page.text_content(LIVE) for name in NAMES[:3])


def test_a_graph_with_no_circuit_has_no_switch(visit):
    page = visit(play(solve([[0, 1], [0, 0]]), view="sunflower").html())
    page.keyboard.press("s")
    assert not page.is_visible("#views") and page.locator(".node").count() == 2


def test_two_players_in_one_notebook_keep_apart(visit):
    players = play(SOLUTION, step=0), play(solve([[0, 2], [3, 0]]), step=0)
    page = visit("<meta charset=utf-8>" + "".join(player._repr_html_() for player in players))
    first, second = page.frames[1:]
    first.press("#next", "ArrowRight")
    assert (number(first), number(second)) == (2, 1)
    assert STEPS[1].caption in first.text_content(LIVE)
    assert second.locator(".node").count() == 2 and "#" not in page.url


def test_the_script_unpacks_whatever_zlib_packs(visit):
    page, dice = visit(markup()), random.Random(1)
    words = [dice.randbytes(dice.randrange(1, 300)) for _ in range(150)]
    long = b"".join(dice.choices(words, k=900))
    for plain, level in [(b"", 9), (b"abcabc\xff", 9), (b"a" * 900, 9), (long, 0), (long, 9)]:
        packed = b64encode(zlib.compress(plain, level, wbits=-15)).decode()
        assert page.evaluate("x => inflated(atob(x)).join()", packed) == ",".join(map(str, plain))


def test_a_name_on_a_coloured_node_is_legible_in_the_dark(visit):
    page = visit(play(SOLUTION, view="sunflower").html(), color_scheme="dark")
    names = each(
        page,
        ".node + .name",
        "[x, x.previousSibling].map(y => getComputedStyle(y).fill.match(/\\d+/g))",
    )
    assert len(names) == 4
    for ink, fill in names:
        assert ink == [str(x) for x in bytes.fromhex(ink_on(f"#{bytes(map(int, fill)).hex()}")[1:])]
